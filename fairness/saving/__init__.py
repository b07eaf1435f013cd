"""Workbooks, CSV and templates out."""

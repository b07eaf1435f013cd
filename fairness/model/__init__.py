"""Frozen data, its checks, and small changes to it."""

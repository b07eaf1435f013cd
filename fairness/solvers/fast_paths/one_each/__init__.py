"""Exact methods for one task each, built on the assignment problem."""

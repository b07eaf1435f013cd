"""Cells to a proposed layout: where the table is, and what its lines mean."""

"""The Team page's two tables, the problem that an edit stands for, and slips about it."""

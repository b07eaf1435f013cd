"""A plan's owners, written into the file that its tasks came from."""

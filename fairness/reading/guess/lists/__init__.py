"""Guesses on a list of tasks: where it is, what its columns hold, and which rows are no tasks."""

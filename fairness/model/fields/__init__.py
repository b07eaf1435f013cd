"""The facts that a problem holds about each person and task, described as data."""

"""What people type in place of a file: a team, and a list of tasks."""

"""From the rows of a task list to names and sizes, and a check on what came of them."""

"""From one list of tasks to the next, for the command and the dashboard alike."""

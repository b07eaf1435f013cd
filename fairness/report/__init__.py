"""Every figure, sentence and table about a plan."""

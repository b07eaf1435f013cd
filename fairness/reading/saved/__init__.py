"""The save format: its definition, and reading it back."""

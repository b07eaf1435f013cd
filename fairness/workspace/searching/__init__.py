"""The searches behind the pages, and which of their plans is on screen."""

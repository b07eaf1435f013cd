"""The import step: the user's own cells, and what is taken for what."""

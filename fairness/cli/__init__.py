"""The `fairness` command. `main` is its entry point."""

from fairness.cli.command import main

__all__ = ["main"]

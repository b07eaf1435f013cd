"""A reason for everyone: why a person has their share, and why a task is theirs."""

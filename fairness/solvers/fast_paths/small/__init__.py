"""The exact method for small teams: list what each person could hold, and fit lists together."""

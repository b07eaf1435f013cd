"""Curves of unfairness against another figure: the total, the moves or the preference."""

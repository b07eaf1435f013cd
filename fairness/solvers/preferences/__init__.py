"""Preferences: a rule on their sum, and the tie-breaks that follow from them."""

"""Methods for several tasks each, which is NP-hard."""

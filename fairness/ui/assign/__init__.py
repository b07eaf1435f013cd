"""The Assign page's parts."""

"""The Team page's parts."""

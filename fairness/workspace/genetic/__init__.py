"""A user's genetic runs: computing them, playing them and keeping them."""

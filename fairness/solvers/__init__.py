"""Solution methods, one to a file. `choose` picks among them."""

"""Why no plan exists: the clashes that counting finds, and a search for the others."""

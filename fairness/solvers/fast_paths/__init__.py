"""Methods that are quicker or surer than the general one, for the problems that they support."""

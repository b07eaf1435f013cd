"""The two ways in which a request can fail."""


class InputError(ValueError):
    """A file, cell or argument cannot be used. The message names it and the remedy."""


class InfeasibleError(ValueError):
    """No plan meets the rules. The message names what clashes and what to change."""

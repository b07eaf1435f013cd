"""The two ways in which a request can fail."""


class InputError(ValueError):
    """A file, cell or argument cannot be used. The message names it and the remedy."""


class InfeasibleError(ValueError):
    """No plan meets the rules. The message names what clashes and what to change."""

    # Switches known to cure the clash, for the command to name and the dashboard to offer:
    # any of {"several": True, "partial": True, "rotate": False, "max_moves": the fewest needed,
    # "min_preference": the most to be had}.
    _remedies: dict[str, float]

    def __init__(self, *args: object, remedies: dict[str, float] | None = None) -> None:
        super().__init__(*args)
        self._remedies = remedies or {}


def remedies(error: Exception) -> dict[str, float]:
    """The switches that are known to cure an error."""
    return error._remedies if isinstance(error, InfeasibleError) else {}

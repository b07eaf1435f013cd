"""The two ways in which a request can fail."""


class InputError(ValueError):
    """A file, cell or argument cannot be used. The message names it and the remedy."""


class InfeasibleError(ValueError):
    """No plan meets the rules. The message names what clashes and what to change."""

    # Switches known to cure the clash, for the command to name and the dashboard to offer:
    # any of {"several": True, "partial": True, "rotate": False, "max_moves": the fewest needed}.
    _remedies: dict[str, int]

    def __init__(self, *args: object, remedies: dict[str, int] | None = None) -> None:
        super().__init__(*args)
        self._remedies = remedies or {}


def remedies(error: Exception) -> dict[str, int]:
    """The switches that are known to cure an error."""
    return error._remedies if isinstance(error, InfeasibleError) else {}

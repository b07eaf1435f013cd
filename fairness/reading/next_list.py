"""Reading a team's list for its next period, for the command and the dashboard alike."""

from typing import Any, NamedTuple

from fairness.model.names import finder
from fairness.model.periods.merging import is_same_team, whole_team
from fairness.model.problem import Problem, is_task_list
from fairness.model.text import listing
from fairness.reading.options import TASK_LIST
from fairness.reading.reader import Reader


class KnownTeam(NamedTuple):
    """overrides: the reader's options that give a list this team.

    absent: the people of the team whom the list's owners do not include.
    """

    overrides: dict[str, Any]
    absent: tuple[str, ...]


def known_team(old: Problem, reader: Reader) -> KnownTeam | None:
    """The old team and any newcomers, for a list that `reader` has tried and that has no team."""
    layout, owners = reader.layout, reader.owners()
    if not layout or layout.shape != TASK_LIST or layout.team or reader.review.options.people:
        return None
    if not is_task_list(old) or (owners and not is_same_team(old, owners)):
        return None
    named = finder(owners)
    absent = tuple(who for who in old.people if owners and not named(who))
    return KnownTeam({"people": whole_team(old, owners), "skills": old.skills}, absent)


def about_absent(absent: tuple[str, ...]) -> str:
    return f"In the team, but not in this list: {listing(absent)}."

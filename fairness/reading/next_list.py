"""Reading a team's new list with that team, for the command and the dashboard alike."""

from typing import Any

from fairness.model.names import finder
from fairness.model.periods.merging import is_same_team, whole_team
from fairness.model.problem import Problem, is_task_list
from fairness.reading.options import TASK_LIST
from fairness.reading.reader import Reader, Reading


def lent_team(old: Problem, reader: Reader) -> dict[str, Any]:
    """The options that give a list the old team and any newcomers; none if it has its own.

    `reader` has tried the list without them.
    """
    layout, owners = reader.layout, reader.owners()
    if not layout or layout.shape != TASK_LIST or layout.team or reader.roster:
        return {}
    if not is_task_list(old) or (owners and not is_same_team(old, owners)):
        return {}
    return {"people": whole_team(old, owners), "skills": old.skills}


def unnamed_in(reading: Reading) -> tuple[str, ...]:
    """Those of a lent team who are not among the list's owners, if it has any."""
    named = finder(reading.owners)
    return tuple(who for who in reading.problem.people if reading.owners and not named(who))

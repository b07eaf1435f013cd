"""The save format: the names of its sheets, headings and settings."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields

from fairness.model.fields.table import FIELDS
from fairness.model.periods.record import Record
from fairness.model.plan import Plan
from fairness.model.problem import Problem
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.reading.columns.other_columns import OtherColumns

VERSION = 3
VERSION_LABEL = "Fairness format version"
SUMMARY, PLAN = "Plan", "Who does what"
WORKLOAD, TEAM, TASKS, SETTINGS = "Workload", "Rules", "Task rules", "Settings"
WISHES, OTHER_OF_TASKS, OTHER_OF_PEOPLE = "Wishes", "Other columns", "Other columns of people"
RECORD, RECORD_OF_TASKS = "Record", "Record of tasks"
LAST = "Last "  # starts the names of the hidden sheets that hold the latest closed period
PINS = "Pins"  # version 1's sheet of task rules
# The other headings on the sheets of rules are the labels in model/fields/table.py. A task in
# several groups has further columns, such as "Apart 2".
PERSON, TASK = "Person", "Task"
# A measure's name, or another column's heading, follows one of these: "Max: Nights".
MEASURE_PREFIXES = {"amounts": "Measure: ", "limit": "Max: ", "carried": "Carried: "}
IMPORTANCE, ROLE, EDITED = "Importance: ", "Role: ", "Edited: "
WHEN_BACK, STARTED = "Availability when back", "Started"
PERIOD, SHARE, UNIT, WORK, FAIR_SHARE = "Period", "Availability", "Unit", "Work", "Fair share"
WORK_EDITED, WISHES_MET, WISHES_MADE = "Surplus edited", "Wishes met", "Wishes"
DAY_FIRST = "Day before month"
BY_HAND, LEFT_OUT, AS_SAVED = "Moved by hand", "Left out", "As saved"
AUTOMATIC, YES, NO = "automatic", "yes", "no"
ABOUT_LABELS = {
    "title": "Title",
    "plan_name": "Plan name",
    "unit": "Unit",
    "even_counts": FIELDS["even_counts"].label,
    "rest": "Rest between tasks",
    "team_name": "Team",
    "period": "Period",
    "pins_started": "Pin started tasks",
}
SOLVE_LABELS = {
    "goal": "Goal",
    "max_extra": "Most extra work",
    "weight": "Weight of the total",
    "time_limit": "Time limit",
    "seed": "Seed",
    "max_moves": "Most moves",
    "rotate": "Rotate",
    "partial": "Tasks may be left out",
    "min_preference": "Least preference",
}
GENETIC_LABELS = {
    setting.name: f"Genetic {setting.name.replace('_', ' ')}" for setting in fields(GeneticSettings)
} | {"weight": "Genetic weight of the total"}


@dataclass(frozen=True)
class Saved:
    """All that a workbook holds.

    plan: the plan that was on screen. It keeps every rule, and claims no proof.
    plan_name: what it was called, such as "Fairest plan".
    by_hand: the tasks that the user put where they are in that plan.
    title: what the problem was called.
    columns: the other columns of the list that it came from.
    team_name: what the user calls the team. Unlike a title, it outlasts the team's files.
    period, record: the name of the period that is open, and those that are closed.
    away: the usual availability of each person who was marked away.
    started: the tasks that are in progress. With `pins_started`, each list's are pinned.
    last: all that was held when the latest period was closed, so that it can be reopened.
    """

    problem: Problem
    settings: SolveSettings = field(default_factory=SolveSettings)
    genetic: GeneticSettings | None = None
    plan: Plan | None = None
    plan_name: str = ""
    by_hand: tuple[str, ...] = ()
    title: str = ""
    columns: OtherColumns = field(default_factory=OtherColumns)
    team_name: str = ""
    period: str = ""
    record: Record = ()
    away: Mapping[str, float] = field(default_factory=dict)
    started: tuple[str, ...] = ()
    pins_started: bool = False
    last: "Saved | None" = None

"""Every field of a problem.

This table drives `Problem`'s checks, the reader's roles, the columns of the Team page, the save
format and carrying over. What a field means for a plan is in `model/rules.py`.
"""

import math

from fairness.model.fields.field import Field, NextPeriod, Of
from fairness.model.fields.kinds import (
    AMOUNT,
    AVAILABILITY,
    COUNT,
    LABELS,
    PERSON,
    RANK,
    SWITCH,
    TODAYS_PERSON,
    WORDS,
    Amount,
)
from fairness.model.fields.measure_kind import MEASURES
from fairness.model.fields.preference_kind import SCORES
from fairness.model.fields.time_kinds import HOURS, TIMES

_TABLE = (
    Field(
        "availability",
        Of.PERSON,
        AVAILABILITY,
        "Availability",
        "Working time, such as 1 and 0.6, 40 and 24, or 60%. 0 means away.",
        default=1.0,
    ),
    Field("existing", Of.PERSON, AMOUNT, "Existing load", "Work that the person already carries."),
    Field("min_tasks", Of.PERSON, COUNT, "Min tasks", "The fewest tasks that the person must get."),
    Field(
        "max_tasks",
        Of.PERSON,
        COUNT,
        "Max tasks",
        "The most tasks that the person may get. Blank means no limit.",
        default=math.inf,
    ),
    Field("min_load", Of.PERSON, AMOUNT, "Min load", "A floor on existing plus assigned work."),
    Field(
        "max_load",
        Of.PERSON,
        AMOUNT,
        "Max load",
        "A cap on existing plus assigned work. Blank means no limit.",
        default=math.inf,
    ),
    Field(
        "carried",
        Of.PERSON,
        AMOUNT,
        "Carried surplus",
        "Surplus from earlier periods, for which the person gets less now.",
        next_period=NextPeriod.ALWAYS,
    ),
    Field(
        "skills",
        Of.PERSON,
        WORDS,
        "Skills",
        "Such as SQL, French. A task goes only to someone with all that it needs.",
    ),
    Field(
        "unavailable",
        Of.PERSON,
        TIMES,
        "Unavailable",
        "When the person cannot work, such as Fri, 14-18 May or Mon 9:00-12:00.",
    ),
    Field(
        "pinned",
        Of.TASK,
        PERSON,
        "Pinned to",
        "Who must do the task.",
        next_period=NextPeriod.MERGED,
    ),
    Field(
        "current",
        Of.TASK,
        TODAYS_PERSON,
        "Today",
        "Who has the task today. It binds nothing: plans are compared with it.",
        next_period=NextPeriod.MERGED,
    ),
    Field(
        "priority",
        Of.TASK,
        RANK,
        "Priority",
        "When tasks must be left out, the urgent stay: High, P1, Must, or a low number.",
        default=1.0,
    ),
    Field("needs", Of.TASK, WORDS, "Needs", "The skills that the task takes, such as SQL, French."),
    Field("together", Of.TASK, LABELS, "Together", "Tasks with the same label go to one person."),
    Field(
        "apart",
        Of.TASK,
        LABELS,
        "Apart",
        "Tasks with the same label go to different people. Use ; between labels.",
    ),
    Field(
        "times",
        Of.TASK,
        TIMES,
        "Time",
        "Such as Mon/Wed 9:00-10:50 or 14 May 22:00-06:00. Nobody gets two tasks that overlap.",
    ),
    Field("rest", Of.TEAM, HOURS, "Rest", "The fewest hours between two tasks of one person."),
    Field(
        "measures",
        Of.TEAM,
        MEASURES,
        "Measures",
        "Further amounts to even out, such as nights.",
        next_period=NextPeriod.MERGED,
    ),
    Field("preferences", Of.TEAM, SCORES, "Wishes", "How much each person wants each task."),
    Field(
        "even_counts",
        Of.TEAM,
        SWITCH,
        "Even counts",
        "Everyone gets the same number of tasks, within one and in proportion to their "
        "availability.",
        next_period=NextPeriod.MERGED,
    ),
)

FIELDS = {field.key: field for field in _TABLE}
PERSON_FIELDS = {key: field for key, field in FIELDS.items() if field.of is Of.PERSON}
TASK_FIELDS = {key: field for key, field in FIELDS.items() if field.of is Of.TASK}
# The fields that are a number for each person; and of those, the ones in the workloads' unit.
PERSON_NUMBERS = {key: field for key, field in FIELDS.items() if isinstance(field.kind, Amount)}
WORK_AMOUNTS = tuple(key for key, field in FIELDS.items() if field.kind is AMOUNT)

"""Skills and needs: lists of words, which bar a task to whoever lacks one."""

import re
from collections.abc import Mapping

import numpy as np

from fairness.model.fields.given import Floats, Names


def split_words(text: str) -> Names:
    """The skills in a cell such as "SQL, Python; French"."""
    return tuple(filter(None, (" ".join(word.split()) for word in re.split(r"[,;|\n]", text))))


def skilled(
    cost: Floats,
    people: Names,
    tasks: Names,
    skills: Mapping[str, Names],
    needs: Mapping[str, Names],
) -> Floats:
    """The workload, barred wherever a person lacks a skill that the task needs. Case is ignored."""
    if not needs:
        return cost
    has: dict[str, list[int]] = {}
    for person, theirs in skills.items():
        for skill in set(map(str.casefold, theirs)):
            has.setdefault(skill, []).append(people.index(person))
    workload, column = cost.copy(), {task: j for j, task in enumerate(tasks)}
    for task, needed in needs.items():
        for skill in needed:
            lacks = np.ones(len(people), bool)
            lacks[has.get(skill.casefold(), [])] = False
            workload[lacks, column[task]] = np.nan
    workload.setflags(write=False)
    return workload

"""The notes that stop being true when a column is put to use after the file was read."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from fairness.model.problem import Problem, timeline
from fairness.model.text import listing
from fairness.reading.columns.headings import heads_codes
from fairness.reading.columns.measures import limit_heading
from fairness.reading.columns.other_columns import OtherColumns
from fairness.reading.columns.times import is_sized_by_duration
from fairness.reading.review import Doubt, Note, Subject

NO_TIMES_FOR_REST = Doubt(
    "The rest has no effect, since the tasks have no times.", Subject.NO_TIMES
)


def quoted(headings: Iterable[str]) -> list[str]:
    return [f'"{heading}"' for heading in headings]


def unused_note(titles: Sequence[str]) -> Note:
    return Note(f"Not used: {listing(titles)}.", Subject.UNUSED, titles)


def limits_in_use(problem: Problem, columns: OtherColumns) -> list[str]:
    """The columns of caps, such as Max nights. They are used without having a role."""
    headings = (limit_heading(columns, measure.name) for measure in problem.measures)
    return list(filter(None, headings))


def still_true(notes: Iterable[str], problem: Problem, columns: OtherColumns) -> list[str]:
    """The notes as they stand now."""
    codes = filter(heads_codes, columns.of_tasks if problem.preferences.any() else ())
    used = set(quoted([*columns.roles, *limits_in_use(problem, columns), *codes]))
    found: list[str] = []
    for note in notes:
        if not isinstance(note, Note):
            found.append(note)
        elif note.subject is Subject.UNUSED:
            if rest := [title for title in note.titles if title not in used]:
                found.append(unused_note(rest))
        elif not _is_outdated(note, problem, used):
            found.append(note)
    return found


def _is_outdated(note: Note, problem: Problem, used: set[str]) -> bool:
    if note.subject is Subject.NO_TIMES:
        return timeline(problem).scale is not None
    if note.subject is Subject.NO_SIZES:
        sizes_differ = np.nanmin(problem.workload) < np.nanmax(problem.workload)
        return bool(sizes_differ) or is_sized_by_duration(problem)
    return note.subject is Subject.OFFER and not used.isdisjoint(note.titles)


def subjects_of(notes: Iterable[str]) -> dict[str, Any]:
    """Sentence -> its subject's name and its titles, to be kept as JSON beside the sentences."""
    return {n: [n.subject.name, *n.titles] for n in notes if isinstance(n, Note)}


def with_subjects(sentences: Iterable[str], subjects: Any) -> tuple[str, ...]:
    """The notes that `subjects_of` took apart. A sentence whose entry is damaged stays plain."""

    def note(sentence: str) -> str:
        with suppress(KeyError, TypeError, ValueError):
            name, *titles = subjects[sentence]
            return Note(sentence, Subject[name], map(str, titles))
        return sentence

    return tuple(map(note, sentences))

"""A file or a sheet of wishes, for a problem that is already read."""

from collections.abc import Iterator
from contextlib import nullcontext, suppress
from pathlib import PurePath

from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.fields.table import PERSON_FIELDS
from fairness.model.problem import Problem
from fairness.model.text import count, listing
from fairness.reading.columns import headings
from fairness.reading.columns.other_columns import OtherColumns
from fairness.reading.review import Doubt, Note
from fairness.reading.saved.tables import is_saved
from fairness.reading.sheets import words
from fairness.reading.sheets.grid import LIST_ROOM
from fairness.reading.sheets.source import Book, Source
from fairness.reading.wishes.answers import AnswerKind, answer_in
from fairness.reading.wishes.entries import Known, known_names, look_like_ranks, with_entries
from fairness.reading.wishes.tables import WishTable, says_ranks, says_wishes, wishes_on

_MOST_SHEETS, _ROOM = 20, 250_000
# Yes, No and ticks alone may also say who can do what.
_PLAIN_WORDS = ("yes", "no", "y", "n", "true", "false", "ok", "(ok)", "can", "available")


def read_wishes(
    source: Source | Book,
    problem: Problem,
    *,
    ranked: bool | None = None,
    sheet: str | int | None = None,
    columns: OtherColumns | None = None,
) -> tuple[Problem, list[str]]:
    """The problem with a file's wishes, and notes on how they were read. Some are `Doubt`s.

    The people in the file lose the wishes that they had; the others keep theirs.
    ranked: whether plain numbers are ranks, 1 being the most wanted. None decides by their looks.
    columns: the list's other columns, which may have the tasks' codes.
    """
    known = known_names(problem, columns)
    return with_table(problem, known, *find_wishes(_opened(source), known, sheet), ranked=ranked)


def with_table(
    problem: Problem, known: Known, name: str | None, table: WishTable, *, ranked: bool | None
) -> tuple[Problem, list[str]]:
    """`name` is that of the table's sheet."""
    notes, is_ranked = list[str](), bool(are_ranks(table, name) if ranked is None else ranked)
    if ranked is None and is_ranked and not any(map(says_ranks, [name or "", *table.titles])):
        notes.append(Doubt("The numbers run 1, 2, 3 for each person, so they were read as ranks."))
    answered = {who for typed in table.people for who in known.people.find(typed)}
    kept = problem.preferences * [[who not in answered] for who in problem.people]
    try:
        problem, said = with_entries(
            changed(problem, preferences=kept), known, table.entries, ranked=is_ranked
        )
    except InputError as error:
        raise InputError(f'On the sheet "{name}", {error}' if name else str(error)) from error
    where = f' on the sheet "{name}"' if name else ""
    lead = f"The wishes of {count(len(answered), 'person', 'people')}{where} were read."
    if silent := [who for who in problem.people if who not in answered]:
        lead += f" There is no answer from {listing(silent)}."
    return problem, [Note(lead), *table.notes, *notes, *said]


def has_ranks(
    source: Source | Book, problem: Problem, *, sheet: str | int | None = None
) -> bool | None:
    """Whether the wishes' plain numbers look like ranks. None if there are no such numbers."""
    name, table = find_wishes(_opened(source), known_names(problem), sheet)
    return are_ranks(table, name)


def looks_like_wishes(
    source: Source | Book, problem: Problem, columns: OtherColumns | None = None
) -> bool:
    """Whether a file is plainly this team's wishes, and no list of tasks or matrix of workloads."""
    with suppress(InputError):
        book, known = _opened(source), known_names(problem, columns)
        if not is_saved(book) and (names := _visible(book)):
            path = source if isinstance(source, str | PurePath) else getattr(source, "name", "")
            table = wishes_on(book.grid(names[0]), known)
            titles = [names[0] or "", PurePath(str(path)).stem]
            return table is not None and _is_plainly_wishes(table, known, titles)
    return False


def sheet_of_wishes(
    source: Source | Book,
    problem: Problem,
    *,
    besides: str | None = None,
    columns: OtherColumns | None = None,
) -> str | None:
    """The first sheet of a list's own workbook that plainly holds wishes.

    besides: the sheet that has the list.
    """
    with suppress(InputError):
        book, known = _opened(source), known_names(problem, columns)
        if len(book.sheets) > 1 and not is_saved(book):
            for name, table in _tables(book, known, besides):
                if _is_plainly_wishes(table, known, [name or ""]):
                    return name
    return None


def _opened(source: Source | Book) -> Book:
    return source if isinstance(source, Book) else Book(source)


def _visible(book: Book) -> list[str | None]:
    names: list[str | None] = [name for name in book.sheets if name not in book.hidden]
    return names[:_MOST_SHEETS] if book.sheets else [None]


def _tables(
    book: Book, known: Known, besides: str | None = None
) -> Iterator[tuple[str | None, WishTable]]:
    for name in _visible(book):
        # A sheet that is too large is about something else, unless it is the only one.
        with suppress(InputError) if len(book.sheets) > 1 else nullcontext():
            is_other = name is None or name != besides
            if is_other and (
                table := wishes_on(book.grid(name, _ROOM if besides else LIST_ROOM), known)
            ):
                yield name, table


def find_wishes(book: Book, known: Known, sheet: str | int | None) -> tuple[str | None, WishTable]:
    """The wishes on this sheet, or else on the likeliest, and that sheet's name."""
    if sheet is None:
        found = list(_tables(book, known))
        plain = [(n, table) for n, table in found if _is_plainly_wishes(table, known, [n or ""])]
        if len(found := plain or found) > 1:
            others = listing(f'"{name}"' for name, _ in found[1:])
            found[0][1].notes.append(Doubt(f"Sheets that were not read for wishes: {others}."))
    else:
        name = book.find(sheet)
        found = [(name, table)] if (table := wishes_on(book.grid(name), known)) else []
    if not found:
        raise InputError(
            "No wishes were found. They need the names of this team's people, such as "
            f"{known.people.known[0]}, and of its tasks, such as {known.tasks.known[0]}: in a "
            "grid, in a row for each wish, or under headings such as Name and First choice."
        )
    return found[0]


def are_ranks(table: WishTable, sheet: str | None) -> bool | None:
    if not any(answer_in(entry.answer).kind is AnswerKind.NUMBER for entry in table.entries):
        return None
    return any(map(says_ranks, [sheet or "", *table.titles])) or look_like_ranks(table.entries)


def _is_plainly_wishes(table: WishTable, known: Known, titles: list[str]) -> bool:
    people = {entry.person for entry in table.entries}
    tasks = {entry.task for entry in table.entries}
    for names, typed in zip(known, (people, tasks), strict=True):
        if 2 * sum(bool(names.find(name)) for name in typed) <= len(typed):
            return False
    # A list with sizes, or a table of people with rules, has more to it than its wishes.
    more = ("workload", "quantity", "people-needed", "pinned", "current", *PERSON_FIELDS)
    has_more = any(words.role(h) in more or headings.says(h, "away") for h in table.unused)
    is_team = any(words.role(title) == "person" or words.plain(title) == "team" for title in titles)
    if table.only_pairs or ((has_more or is_team) and not table.is_form):
        return False
    if table.is_asked or table.is_form or any(map(says_wishes, [*titles, *table.titles])):
        return True
    answers = {text: answer_in(text) for text in {entry.answer for entry in table.entries}}
    if any(answer.kind is AnswerKind.UNKNOWN for answer in answers.values()):
        return False
    if numbers := [answer.value for answer in answers.values() if answer.kind is AnswerKind.NUMBER]:
        return min(numbers) < -1  # a matrix may have -1 for "cannot do"
    return any(
        answer.kind in (AnswerKind.WORD, AnswerKind.RANK)
        and text.isascii()
        and text.lower() not in _PLAIN_WORDS
        for text, answer in answers.items()
    ) or "conflict" in map(str.lower, answers)

"""The reader's option `preferences`: a file of wishes, or a sheet of the list's own workbook."""

from copy import copy
from pathlib import Path

from fairness.model.errors import InputError
from fairness.model.problem import Problem
from fairness.reading.columns.other_columns import RANKS
from fairness.reading.options import Options
from fairness.reading.review import Review
from fairness.reading.sheets.source import Book
from fairness.reading.wishes.entries import known_names
from fairness.reading.wishes.files import are_ranks, find_wishes, sheet_of_wishes, with_table
from fairness.reading.wishes.tables import says_wishes


def own_sheet(book: Book, options: Options) -> str | None:
    """The sheet of this workbook that `preferences` names, unless a file has that name."""
    given = options.preferences
    if not isinstance(given, str):
        return None
    named = [name for name in book.sheets if name.strip().casefold() == given.strip().casefold()]
    return named[0] if named and not Path(given).is_file() else None


def without_wishes(book: Book, options: Options) -> Book:
    """The workbook in which to look for the list: a grid of scores must not be taken for it."""
    if options.preferences is None:
        return book
    name = own_sheet(book, options)
    wishes = {name} if name else set(filter(says_wishes, book.sheets))
    if not set(book.sheets) - book.hidden - wishes:
        return book
    rest = copy(book)
    rest.hidden = book.hidden | wishes
    return rest


def with_preferences(review: Review, book: Book, sheet: str | None, problem: Problem) -> Problem:
    """The problem with the wishes that the option gives. `sheet` is the one that has the list."""
    options = review.options
    if options.preferences is None:
        if not options.has_controls and (
            name := sheet_of_wishes(book, problem, besides=sheet, columns=review.columns)
        ):
            how = review.how("preferences", f'"{name}"')
            review.note(f'The sheet "{name}" looks like wishes. They can be used{how}.')
        if options.ranked and not review.columns.having(RANKS):
            review.doubt(f"No wishes were read as ranks{review.how('preferences', 'FILE')}.")
        return problem
    try:
        name = own_sheet(book, options)
        source = book if name else Book(options.preferences)
        if not name and source.sheets == book.sheets:  # it may well be the list's own workbook
            name = sheet_of_wishes(source, problem, besides=sheet, columns=review.columns)
        known = known_names(problem, review.columns)
        name, table = find_wishes(source, known, name)
        found, notes = with_table(problem, known, name, table, ranked=options.ranked)
    except InputError as error:
        raise InputError(f"The wishes cannot be used. {error}") from error
    review.notes += notes
    if not options.ranked and are_ranks(table, name):
        how = "" if options.has_controls else " (--ranked, or ranked=True in Python)"
        review.doubt(
            "The wishes look like ranks, but were read as scores, so that 1 is the least wanted. "
            f"If 1 is a first choice, say so{how}."
        )
    return found

"""Which column of a list or a long table holds the sizes."""

import re

import numpy as np

from fairness.model.text import listing
from fairness.reading.guess import evidence
from fairness.reading.guess.table import Table
from fairness.reading.guess.units import unit_in
from fairness.reading.lists.estimates import holds_estimates
from fairness.reading.review import Review, Subject
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import CLOCK, MARK

_LONGEST_SIZE, _WIDE = 20, 10
_INTERVALS = (7, 14, 90, 180, 365)


def size_column(
    review: Review, table: Table, roles: dict[int, str], *, is_list: bool
) -> int | None:
    """The column of workloads, which also gets its role: the user's, or else the likeliest."""
    if given := [j for j, role in roles.items() if role == "workload"]:
        return given[0]
    if "workload" in review.options.lacking:
        return None
    body, headings, tracker = table.body, table.headings, table.tracker
    cover = (body.field("value")[:5000] > 0).mean(axis=0)
    free = [j for j in range(body.width) if j not in roles]
    is_alone = len(free) == 1 and not headings[free[0]]
    free = [j for j in free if not (tracker and tracker.is_no_size(headings[j]))]
    if is_list and review.options.has_controls and any(map(table.holds_dates, free)):
        free = [j for j in free if not _are_times_of_day(table, j)]
    is_signed = (body.field("value")[:5000] < 0).mean(axis=0) > 0.3  # as days to a deadline are
    free = [j for j in free if not is_signed[j] or table.roles[j] == "workload"]
    # An export fills a column that nobody uses with zeros.
    numeric = [j for j in free if table.numeric[j] and (cover[j] or not _is_zeros(table, j))]
    sized = [j for j in free if _is_headed(table, j, j in numeric, cover[j])]
    plain = [j for j in numeric if _is_leftover(table, j, is_alone)]
    if is_list and review.options.has_controls and not sized:
        sized = [j for j in free if _is_estimated(table, j, plain)]
        cover[sized] = body.filled[:, sized].mean(axis=0)
    summed, counted = ([j for j in numeric if table.roles[j] == k] for k in ("total", "quantity"))
    counted = [j for j in counted if not holds_intervals(table, j)]
    timed = [j for j in summed if words.is_timed(headings[j])]
    likely = [j for j in plain if not words.says(headings[j], "about_task")]
    hard = [j for j in plain if words.says(headings[j], "hard")]
    leftover = [] if tracker else likely or plain or summed or counted
    is_crowded = body.width > _WIDE or (len(leftover) > 1 and all(headings[j] for j in leftover))
    if is_list and review.options.has_controls and is_crowded:
        # Among many such columns, numbers with no heading to vouch for them are seldom sizes.
        has_unit = (body[:50, :].field("unit") != "").any(axis=0)
        leftover = [j for j in leftover if has_unit[j]]
        leftover += [j for j in plain if words.says(headings[j], "to_come") and not tracker]
    if is_list and review.options.unsized not in (None, "skip") and not is_alone:
        # A size for tasks that have none means nothing beside a full column, unless it is no size.
        leftover = [] if body.filled[:, leftover].all(axis=0).any() else leftover
    if not (best := sized or timed or hard or leftover):
        _doubt_none(review, table, free, [] if tracker else plain)
        return None

    def rank(j: int) -> tuple[bool, ...]:
        """Work to come before work done, full columns before sparse ones, and time first."""
        text = headings[j]
        is_money = words.says(text, "money") or bool(re.search("[$€£¥₽]", text))
        worse = not cover[j], words.says(text, "spent"), is_money, 2 * cover[j] <= cover[best].max()
        is_timed = words.is_timed(text)
        return *worse, not is_timed, not words.says(text, "to_come"), words.says(text, "extreme")

    roles[size := min(best, key=rank)] = "workload"
    rivals = [j for j in numeric if j != size and j in (sized if tracker else sized + plain)]
    # Of an export's own estimates, any will do.
    is_first = bool(tracker) or list(map(rank, best)).count(rank(size)) == 1
    estimates = [j for j in best if "estimat" in headings[j].lower()]
    is_first = is_first or estimates == [size]
    is_clear = is_alone or (size in sized and is_first and not any(rank(size)[:3]))
    # A difficulty is the size of a list that has no other.
    is_clear = is_clear or (
        not sized and hard == [size] and all(_is_rating(table, j) for j in rivals)
    )
    line = table.head.transposed().line
    titles = (line(j) if headings[j] == headings[size] else table.title(j) for j in rivals)
    others = f", not from {listing(titles, 5)}" if rivals else ""
    said = f"The workloads were taken from {table.title(size)}{others}."
    if _are_times_of_day(table, size):
        review.doubt_column(said, Subject.SIZE, "If those are times of day, they are no sizes.")
    elif rivals or table.roles[size] != "workload":
        doubt = review.doubt if rivals else review.doubt_column
        (review.note if is_clear else doubt)(said, Subject.SIZE)
    return size


def _is_rating(table: Table, j: int) -> bool:
    return words.says(table.headings[j], "about_task", "worth")


def holds_intervals(table: Table, j: int) -> bool:
    """Whether Frequency gives the days between repeats, rather than a number of repeats."""
    values = table.body.field("value")[:, j]
    is_usual = np.isin(values, _INTERVALS).any() and np.isin(values, (*_INTERVALS, 30)).mean() > 0.4
    return bool(is_usual and words.plain(table.headings[j]) == "frequency")


def _is_zeros(table: Table, j: int) -> bool:
    column = table.body[:, j]
    return bool(((column.field("value") == 0) | ~column.filled | (column.kinds == MARK)).all())


def _is_headed(table: Table, j: int, is_numeric: bool, cover: float) -> bool:
    """Whether a column's heading says that it holds sizes."""
    heading = table.headings[j]
    # A few logged hours in an export are no sizes, and nor is a "Start time".
    is_rare = words.says(heading, "spent") and cover < 0.5
    if table.tracker and table.tracker.size_unit(heading):
        return cover > 0 and not is_rare
    if table.roles[j] or not is_numeric:
        return table.roles[j] == "workload" and (is_numeric or cover > 0)
    is_said = words.measures_work(heading) or unit_in(heading) not in ("", "%")
    is_said = is_said and not (table.body.height > 5 and evidence.counts_up(table.body[:, j]))
    return is_said and not is_rare and not words.says(heading, "moment", "interval")


def _is_estimated(table: Table, j: int, numbers: list[int]) -> bool:
    """Whether a column under a heading such as Effort holds ranges, or words such as XL.

    A column of `numbers` is better if it has one number for each of those words.
    """
    heading, body = table.headings[j], table.body
    if not words.measures_work(heading) or words.says(heading, "spent", "interval", "money"):
        return False
    pairs = (len(np.unique(body.codes[:, [j, k]], axis=0)) for k in numbers)
    is_restated = any(count <= table.variety(j) + 1 for count in pairs)
    return not is_restated and holds_estimates(body[:, j])


def _is_leftover(table: Table, j: int, is_alone: bool) -> bool:
    """Whether a column of numbers could be sizes, though its heading does not say so."""
    heading, column = table.headings[j], table.body[:, j]
    if table.roles[j] or words.is_no_size(heading) or words.measures_work(heading):
        return False
    if words.says(heading, "interval", "never_size", "share_done") or words.plain(heading).split()[
        -1:
    ] == ["by"]:
        return False
    is_full = 2 * column.filled.sum() >= column.height
    return is_alone or bool(is_full and not evidence.measures_nothing(column))


def _are_times_of_day(table: Table, j: int) -> bool:
    if not words.says(table.headings[j], "clock"):
        return False
    column = table.body[:, j]
    times = column.field("value")[column.field("unit") == CLOCK]
    return len(times) > 0 and bool(np.median(times) >= 6)


def _doubt_none(review: Review, table: Table, free: list[int], numbers: list[int]) -> None:
    """Name what might have been the sizes: words or zeros under Effort, or other numbers."""
    headed = [j for j in free if words.measures_work(table.headings[j])]
    headed = [j for j in headed if not words.says(table.headings[j], "spent", "interval", "moment")]
    headed = [j for j in headed if table.values(j) and not table.holds_dates(j)]
    headed = [j for j in headed if len(table.values(j)[0]) <= _LONGEST_SIZE]
    # A few zeros, or those of an export, are no news.
    is_full = table.body.filled.mean(axis=0) > 0.5
    headed = [j for j in headed if not _is_zeros(table, j) or (is_full[j] and not table.tracker)]
    for j in dict.fromkeys([*headed, *numbers][:3]):
        values = listing(table.values(j)[:3], 3)
        # High and Low under Value say what a task is worth.
        is_worth = words.plain(table.headings[j]) == "value" and table.worded[j]
        said = f"{table.title(j)} ({values}) was not taken for sizes."
        (review.note if is_worth else review.doubt)(said, Subject.SIZE)

"""Typed lines, each a task and perhaps its size, to a CSV file that leaves nothing to guess."""

import csv
import io
import itertools
import re
from collections.abc import Sequence
from fractions import Fraction

from fairness.model.checks import check_size
from fairness.model.errors import InputError
from fairness.model.text import count, listing
from fairness.reading.sheets.cells import COMMA, NUMBER, Meaning, meaning
from fairness.reading.sheets.words import corner, role

_BULLET = re.compile(r"(?:[-*+–—]\s+(?:\[[ xX]?\]\s+)?|[•·▪◦‣●]\s*|\d{1,4}[.)]\s+(?=\D))")
_FIRM = "\t;；|=，、："
_BETWEEN = _FIRM + ",: \u00a0\u3000"
_BRACKETED = re.compile(r"(.*)[(（\[]([^()（）\[\]]+)[)）\]]")
# The end of a line that was meant as a size: "Audit, 2-3" or "Audit, 7o".
_ATTEMPT = re.compile(rf"[{_FIRM},:(] ?[~<>]?\d[^\s,]*\)?$|\d ?[-–] ?\d+ ?(h\w*)?$")
# How often a task is done: "x5", "5x", "5 times a week" or "twice". In "2 x 3" either may be it.
_IN_WORDS = {"two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "seven": 7}
_A_WEEK = r"(?i: (?:a|per|each|every) week| weekly| ?/ ?(?:week|wk))"
_REPEATS = re.compile(
    r"[ ,]+\(?(?:(?:[x×]|(?<!\d )[x×] )(\d\d?)|(\d\d?)[x×]|[Tt]wice"
    rf"|(?i:(\d\d?|{'|'.join(_IN_WORDS)}) (?:times|(?:day|morning|night)s(?={_A_WEEK}))))"
    rf"{_A_WEEK}?\)?(?=$|[ ,;:])"
)
# A name that still says how often its task is done. A copy's name ends in its number instead.
_DONE_OFTEN = re.compile(
    r"\b(?:daily|nightly|(?:every|each|per|times a|twice a) (?:day|morning|evening|night))\)?$"
    r"|^\d\d?[x×] | x[2-7]$"
    r"|(?:\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:days?)?\b(?:\W|and)*){2}$",
    re.IGNORECASE,
)
_MOST_REPEATS = 31  # a larger number is part of a name, as in "Port to x86"
_FRACTION = re.compile(
    r"(?<![\w/.])(?:(\d)(?: |(?=[¼½¾])))?(1/[24]|3/4|[¼½¾]|half)(?: an)? ?"
    r"(?:h|hrs?|hours?)\b(?=\)?$)"
)
# A time may be followed by when it is done: "15 min every day". "24h hotline" is only a name.
_TIME_THEN_WHEN = re.compile(
    r"(?P<name>.*?\S)[ ,]+\(?(?<!\d,)"
    r"(?P<size>(?:\d+ ?h(?:rs?|ours?)? ?)?(?:\d+(?:[.,]\d+)?|1/[24]|3/4) ?"
    r"(?:h|hrs?|hours?|mins?|minutes?))\)?[ ,]+"
    r"(?P<when>(?:daily|nightly|weekly|monthly|each|every|per|an?|on|at|before|after|once|twice"
    r"|(?:mon|tues|wednes|thurs|fri|satur|sun)days?)\b[^\d:]*)",
    re.IGNORECASE,
)
# Only after a comma or a bracket, since "Check once an hour" has no size.
_HOURS_IN_WORDS = re.compile(
    rf"(?i)([,(] ?)(an|one|\d|{'|'.join(_IN_WORDS)}) hours?( and a half)?(?=\)?$)"
)
_IN_FIGURES = {"¼": "1/4", "½": "1/2", "¾": "3/4", "half": "1/2"}
_LONGEST_SIZE = 30
_MOST_SHOWN = 10
_NO_SIZE, _NO_NAME = "does not end in a size", "has no task before its size"
_AMBIGUOUS = "can be read in more than one way"


class _UnclearError(Exception):
    """Why one line cannot be read."""


class _NoSizeError(_UnclearError):
    """The line has no size."""


def typed_task_list(text: str) -> bytes:
    """A `Task,Hours` CSV file for `load`. The size is the last number on a line, if it has one.

    >>> typed_task_list("Room 101 2\\n- Billing, invoices: 7,5").decode().split("\\r\\n")
    ['Task,Hours', 'Room 101,2', '"Billing, invoices",7.5', '']
    """
    typed = enumerate(text.removeprefix("\ufeff").splitlines(), 1)
    lines = [(place, line.strip()) for place, line in typed if line.strip()]
    is_csv, unit = False, "Hours"
    if lines and (heading := _heading(lines[0][1])):
        is_csv, unit = bool(re.search(r",\S", lines.pop(0)[1])), heading
    if not lines:
        raise InputError('There are no tasks. Type one on each line with its hours: "Audit, 9".')
    check_size(1, len(lines))
    has_tight_commas = any(re.search(r"[^\d\s],\d", line) for _, line in lines)
    # Each task stays in the row of its line, so that messages can cite it.
    rows, faults = [("Task", unit), *[("", "")] * lines[-1][0]], []
    repeats = {}
    for place, line in lines:
        task, repeats[place] = _without_repeats(line)
        task = _HOURS_IN_WORDS.sub(_in_figures, _with_size_last(task))
        try:
            rows[place] = _task(_FRACTION.sub(_in_hours, task), is_csv, has_tight_commas)
        except _NoSizeError:
            # The colon tells the reader that "This week:" is a heading.
            rows[place] = (_unbulleted(task) + (":" if task.endswith(":") else ""), "")
            if _ATTEMPT.search(task[-_LONGEST_SIZE:]):
                faults.append(f'line {place} ("{line[:60]}") {_NO_SIZE}')
        except _UnclearError as why:
            faults.append(f'line {place} ("{line[:60]}") {why}')
    if all(rows[place][0] and not rows[place][1] for place, _ in lines):
        rows[0] = ("Task", "")  # a list without sizes, as of chores
    elif faults:
        more = [f"and {len(faults) - _MOST_SHOWN:,} more"] if len(faults) > _MOST_SHOWN else []
        raise InputError(
            f"{count(len(faults), 'line')} cannot be used: "
            f"{'; '.join(faults[:_MOST_SHOWN] + more)}. Write a task, a comma, a space and one "
            'number of 0 or more, as in "Audit, 9" or "Room 101, 7.5".'
        )
    else:
        # The reader takes a lone name below an empty row for a heading. Here it needs more signs.
        for (place, line), (_, following) in itertools.pairwise(lines):
            is_heading = line.endswith(":") or (
                _BULLET.match(following) and not _BULLET.match(line)
            )
            if not (rows[place][1] or rows[place - 1][0] or is_heading):
                rows[place] = (rows[place][0], "?")
    stream = io.StringIO()
    csv.writer(stream).writerows(_with_counts(rows, repeats))
    return stream.getvalue().encode("utf-8", "replace")


def counted_once(tasks: Sequence[str]) -> str:
    """A remark on tasks that sound repeated but are not. A list of only such tasks is one day's."""
    often = [task for task in tasks if _DONE_OFTEN.search(task)]
    if len(often) in (0, len(tasks)):
        return ""
    return (
        f"Counted only once: {listing(often, 3)}. "
        'To repeat a task, type how often, as in "Bins x7, 15 min".'
    )


def _with_size_last(line: str) -> str:
    """Such as "Toilets (every day), 15 min" for "Toilets 15 min every day"."""
    found = _TIME_THEN_WHEN.fullmatch(line) if len(line) <= 200 else None
    if not found:
        return line
    name = found["name"].rstrip(_BETWEEN + "-–—")
    size, when = found["size"], found["when"].rstrip(". ")
    if re.search(r"\d ?([-–—]|to|or)$", found["name"]) or ("/" in size and name[-1:].isdigit()):
        return line  # only the end of a range, or of "1 1/2 hours"
    if re.fullmatch("each( time)?", when, re.IGNORECASE):
        return f"{name}, {size}"
    return f"{name} ({when}), {size}"


def _without_repeats(line: str) -> tuple[str, int]:
    """The rest of the line, and how often its task is done, said before or after the size."""
    for found in _REPEATS.finditer(line, max(0, len(line) - 2 * _LONGEST_SIZE)):
        said, after = (found[1] or found[2] or found[3] or "two").lower(), line[found.end() :]
        times = _IN_WORDS.get(said) or int(said)
        size = _FRACTION.sub(_in_hours, after).strip(_BETWEEN + "()-–—")
        timed = _TIME_THEN_WHEN.fullmatch(f"Task, {after.lstrip(_BETWEEN + '-–—')}")
        is_last = not size or _is_size(size) or (timed and timed["name"] == "Task")
        if 1 <= times <= _MOST_REPEATS and is_last:
            return line[: found.start()] + after, times
    return line, 1


def _in_hours(found: re.Match[str]) -> str:
    """Such as "1.5 h" for "1½ hours"."""
    return f"{int(found[1] or 0) + float(Fraction(_IN_FIGURES.get(found[2], found[2])))} h"


def _in_figures(found: re.Match[str]) -> str:
    """Such as ", 1.5 h" for ", an hour and a half"."""
    hours = int(found[2]) if found[2].isdigit() else _IN_WORDS.get(found[2].lower(), 1)
    return f"{found[1]}{hours + (0.5 if found[3] else 0):g} h"


def _with_counts(rows: list[tuple[str, str]], repeats: dict[int, int]) -> Sequence[Sequence[str]]:
    """With a column Count, if any task repeats. With no sizes beside it, it would pass for them."""
    if max(repeats.values()) == 1:
        return rows
    unit = rows[0][1]
    counted = [("Task", unit or "Size", "Count")]
    for place, (name, size) in enumerate(rows[1:], 1):
        is_task = name and not name.endswith(":")
        counted.append(
            (name, size if unit else "1", str(repeats[place])) if is_task else (name, "", "")
        )
    return counted


def _heading(line: str) -> str:
    """The size's heading, if the line is one such as "Task;Minutes"."""
    if len(line) > 80 or re.search(r"\d", line):
        return ""
    for gap in re.finditer(f"[{_BETWEEN}]+", line):
        first, second = line[: gap.start()].strip('"'), line[gap.end() :].strip('"')
        if corner(first) in ("task", "name") and role(second) == "workload":
            return second
    return ""


def _unbulleted(line: str) -> str:
    return line[bullet.end() if (bullet := _BULLET.match(line)) else 0 :].rstrip(_BETWEEN)


def _task(line: str, is_csv: bool, has_tight_commas: bool) -> tuple[str, str]:
    """One line's name and size."""
    line = _unbulleted(line)
    before, size = _split(line, is_csv)
    name = re.sub(r"\s[-–—]+$", "", before.rstrip(_BETWEEN)).rstrip(_BETWEEN)
    found = Meaning(*meaning(size))
    if not name:
        raise _UnclearError(_NO_NAME)
    if found.value < 0:
        raise _UnclearError("has a negative size")
    if re.search(r"[,:;=] ?\d+ [-–—] $", before):
        raise _UnclearError(_AMBIGUOUS)  # a range, as in "Audit, 2 - 3"
    if len(name) > 1 and name[0] == name[-1] == '"':
        name = name[1:-1].replace('""', '"')
    elif _ends_in_a_size(name, is_spaced=not before[len(name) :].strip(" ")):
        raise _UnclearError(_AMBIGUOUS)
    if found.mark == COMMA and not found.either:
        # "Room 101,2" may be room 101, and so may "Room 7,5" beside "Audit,9".
        if not before[len(name) :].strip(" ") and (has_tight_commas or found.value >= 100):
            raise _UnclearError(_AMBIGUOUS)
        size = size.replace(".", "").replace(",", ".")
    return name, size


def _split(line: str, is_csv: bool) -> tuple[str, str]:
    """What stands before the size, and the size: the longest ending that is one amount."""
    if (bracketed := _BRACKETED.fullmatch(line)) and _is_size(bracketed[2]):
        return bracketed[1] + ":", bracketed[2].strip()
    cells = next(csv.reader([line])) if is_csv and 0 < len(line) < 10_000 else []
    if len(cells) == 2 and _is_size(cells[1]):
        return '"' + cells[0].strip().replace('"', '""') + '",', cells[1].strip()
    for start in range(max(0, len(line) - _LONGEST_SIZE), len(line)):
        before, size = line[:start], line[start:]
        is_apart = not before or before[-1] in _BETWEEN or _is_ideograph(before[-1])
        is_start = is_apart and size[0] not in _BETWEEN and not size.startswith(("- ", "+ "))
        if not is_start or not _is_size(size):
            continue
        if re.search(r"\d，\d", size) and not re.search(f"[{_FIRM},:]", before):
            continue  # a full-width comma separates, as in 房间101，2
        if re.search(r"\d\s\d", size):
            if not before.rstrip(" ").endswith((*_FIRM, ",", ":")):
                continue  # "Room 1 200" is room 1, but "Audit, 1 200" is one number
        elif re.search(r"\d:$", before) and re.match(r"\d\d", size):
            raise _UnclearError(_AMBIGUOUS)  # no time, but written like one: 1:75
        if re.search(r"[^\d\s],$", before) and re.match(r"\d+,\d", size):
            raise _UnclearError(_AMBIGUOUS)  # "Audit,9,2"
        return before, size
    raise _NoSizeError(_NO_SIZE)


def _is_size(text: str) -> bool:
    return meaning(text.strip())[0] == NUMBER


def _is_ideograph(letter: str) -> bool:
    """Chinese and Japanese put no space before a number."""
    return "\u3040" <= letter <= "\u9fff"


def _ends_in_a_size(name: str, is_spaced: bool) -> bool:
    """Whether a second size precedes the last, as in "Audit, 9, 2" or "Audit 2 to 3"."""
    *rest, last = re.split(f"[{_FIRM}]|,(?!\\d)|(?<!\\d),|:(?!\\d)", name[-200:])
    if rest and re.match(r"\s*\d", last) and (is_spaced or _is_size(last)):
        return True
    unfinished = r"\d ?(to|or|x|×|\+|h|hrs?|hours?|d|days?)$"
    return is_spaced and bool(re.search(unfinished, last, re.IGNORECASE))

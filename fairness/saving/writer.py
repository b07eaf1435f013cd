"""Plans and problems to files. The workbook is also the save format, which `saved` reads."""

import contextlib
import csv
import io
import math
import os
import secrets
import shutil
from pathlib import Path

from fairness.model.errors import InputError
from fairness.model.given import LABELS, NO_LIMIT
from fairness.model.plan import Plan, owners, task_work
from fairness.model.problem import Problem, arguments
from fairness.model.settings import GOALS, GeneticSettings, SolveSettings
from fairness.reading.saved import format as saved
from fairness.saving.document import Document, encodable, width_for
from fairness.saving.plan_sheets import write_report

PathLike = str | os.PathLike[str]

_MEANINGS = {
    "goal": f"One of {', '.join(GOALS)}",
    "max_extra": "Above the lightest total: 0.1 allows 10% more work",
    "weight": "What a unit of total work counts against unfairness",
    "time_limit": "In seconds",
    "seed": "The same seed repeats a search",
    "population": "Plans in each generation",
    "tournament": "Plans drawn for each tournament",
    "copy_rate": "The share of a generation that is copied unchanged",
    "mutation_rate": "The chance that each position mutates",
    "generations": "Generations after the first",
}


def workbook_bytes(
    plan: Plan,
    lightest: Plan,
    settings: SolveSettings,
    genetic: GeneticSettings | None = None,
    *,
    label: str,
) -> bytes:
    """An xlsx workbook that shows the plan, and restores its problem and settings when read."""
    document = Document()
    write_report(document, plan, lightest, label)
    return _with_problem(document, plan.problem, owners(plan).tolist(), settings, genetic)


def problem_bytes(
    problem: Problem, settings: SolveSettings, genetic: GeneticSettings | None = None
) -> bytes:
    """The same workbook for a problem that has no plan yet."""
    return _with_problem(Document(), problem, [-1] * len(problem.tasks), settings, genetic)


def csv_bytes(plan: Plan) -> bytes:
    """A row for each task. The byte-order mark tells Excel that the file is UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["task", "person", "workload"])
    for (task, person), work in zip(plan.assignment.items(), task_work(plan).tolist(), strict=True):
        writer.writerow([_inert(task), _inert(person), repr(work).removesuffix(".0")])
    return encodable(text.getvalue()).encode("utf-8-sig")


def check_destination(path: PathLike, source_path: PathLike | None) -> None:
    """Refuse, before any time is spent on solving, a place where the plan cannot go."""
    target = Path(path)
    if target.suffix.lower() not in (".xlsx", ".csv"):
        raise InputError(f"The output file must end in .xlsx or .csv, and {path} does not.")
    try:
        target = _resolved(path)
        if target.exists() and not target.is_file():
            raise InputError(f"{path} is a folder or a device. Name a file to write.")
        if not target.parent.is_dir():
            raise InputError(f"There is no folder {target.parent}. Create it, or choose another.")
        source = None if source_path is None else _resolved(source_path)
        if source and source.exists() and target.exists() and target.samefile(source):
            raise InputError(f"{path} is the input file. Choose another name for the output.")
        if not all(os.access(p, os.W_OK) for p in (target.parent, target) if p.exists()):
            raise InputError(f"{path} may not be written. Choose another name or folder.")
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        raise _unwritable(path, error) from error


def save(path: PathLike, data: bytes) -> None:
    """Write the whole file, or leave whatever was there."""
    try:
        target = _resolved(path)
        draft = target.with_name(f".fairness-{secrets.token_hex(8)}.tmp")
        try:
            with draft.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            with contextlib.suppress(OSError):
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except (OSError, ValueError, RuntimeError) as error:
        raise _unwritable(path, error) from error


def _resolved(path: PathLike) -> Path:
    return Path(path).expanduser().resolve()


def _unwritable(path: PathLike, error: Exception) -> InputError:
    return InputError(
        f"{path} cannot be written: {getattr(error, 'strerror', None) or error}. Close it in any "
        "other program, or choose another name or folder."
    )


def _inert(name: str) -> str:
    """A leading apostrophe keeps a spreadsheet program from running a name as a formula."""
    return "'" + name if name.lstrip().startswith(tuple("=+-@＝＋－＠")) else name


def _with_problem(
    document: Document,
    problem: Problem,
    chosen: list[int],
    settings: SolveSettings,
    genetic: GeneticSettings | None,
) -> bytes:
    _workload(document, problem, chosen)
    _rules(document, problem)
    sheet = document.sheet(saved.PINS, [width_for(problem.tasks, 18), width_for(problem.people)])
    pinned = problem.pinned
    rows = ([task, pinned.get(task)] for task in problem.tasks)
    sheet.table(0, ["Task", "Pinned to"], ["name", "name"], rows)
    _settings(document, settings, genetic)
    return document.finish()


def _workload(document: Document, problem: Problem, chosen: list[int]) -> None:
    widths = [min(width_for([task], 8), 22) for task in problem.tasks]
    sheet = document.sheet(saved.WORKLOAD, [width_for(problem.people), *widths])
    sheet.table(0, [saved.CORNER, *problem.tasks], ["name"] + ["right"] * len(widths), [])
    sheet.page.repeat_columns(0)
    for i, (person, row) in enumerate(zip(problem.people, problem.workload, strict=True)):
        sheet.put(i + 1, 0, person, "name")
        for j, value in enumerate(row.tolist()):
            if math.isnan(value):
                sheet.put(i + 1, j + 1, "x", "barred")
            else:
                sheet.put(i + 1, j + 1, value, "chosen" if chosen[j] == i else "plain")


def _rules(document: Document, problem: Problem) -> None:
    given = arguments(problem)
    columns = [
        [saved.AUTOMATIC] * len(problem.people)
        if given[rule] is None
        else [NO_LIMIT if value == math.inf else value for value in given[rule].tolist()]
        for rule in LABELS
    ]
    sheet = document.sheet(saved.TEAM, [width_for(problem.people)] + [14] * len(LABELS))
    rows = zip(problem.people, *columns, strict=True)
    sheet.table(0, [saved.CORNER, *LABELS.values()], ["name"] + ["right"] * len(LABELS), rows)


def _settings(document: Document, settings: SolveSettings, genetic: GeneticSettings | None) -> None:
    rows: list[tuple[str, str | float, str]] = []
    for chosen, labels in ((settings, saved.SOLVE_LABELS), (genetic, saved.GENETIC_LABELS)):
        for name, label in labels.items() if chosen else ():
            value = getattr(chosen, name)
            if value is None or value == math.inf:
                value = NO_LIMIT
            elif isinstance(value, int) and value >= 10**15:
                value = str(value)  # a spreadsheet keeps only 15 digits of a number
            rows.append((label, value, _MEANINGS[name]))
    rows.append((saved.VERSION_LABEL, saved.VERSION, "Leave this as it is"))
    sheet = document.sheet(saved.SETTINGS, [28, 14, 52])
    end = sheet.table(0, ["Setting", "Value", "Meaning"], ["plain", "right", "indented"], rows)
    advice = (
        f"To plan again, edit the sheets {saved.WORKLOAD}, {saved.TEAM}, {saved.PINS} and "
        f"{saved.SETTINGS}, and open this file in fairness.",
        f"On {saved.WORKLOAD}, x means cannot do, and a shaded cell is part of the plan.",
        f"On {saved.TEAM}, {saved.AUTOMATIC} means one task each while there are enough people.",
    )
    for row, sentence in enumerate(advice, end + 1):
        sheet.put(row, 0, sentence, "remark")

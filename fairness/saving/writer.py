"""Plans and problems to files. The workbook is also the save format, which `saved` reads."""

import contextlib
import csv
import io
import os
import secrets
import shutil
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from fairness.model.errors import InputError
from fairness.model.fields.table import FIELDS
from fairness.model.plan import Plan, task_work
from fairness.model.text import exactly
from fairness.reading.saved.format import YES, Saved
from fairness.reading.saved.plan_files import CSV_HEADINGS, FORMULA
from fairness.report.story import Story
from fairness.saving.comparison_sheet import write_comparison
from fairness.saving.document import Document, encodable
from fairness.saving.saved_sheets import write_plan, write_problem
from fairness.saving.team_sheet import write_page

PathLike = str | os.PathLike[str]


def workbook_bytes(saved: Saved, story: Story) -> bytes:
    """An xlsx workbook that tells the story of a plan, and restores all of `saved` when read."""
    saved = replace(saved, plan=story.plan, plan_name=saved.plan_name or story.name)
    saved = replace(saved, columns=saved.columns.in_use())
    tasks, pinned = saved.problem.tasks, saved.problem.pinned
    beside = {"Pinned": [YES if task in pinned else "" for task in tasks]}
    if story.comparison and story.other:
        beside[f"In the {story.other_name}"] = [story.other.assignment.get(t, "") for t in tasks]
    elif current := saved.problem.current:
        beside[FIELDS["current"].label] = [current.get(task, "") for task in tasks]
    document = Document()
    write_page(document, story, saved.title)
    write_plan(document, saved, story.plan, beside)
    write_comparison(document, story)
    write_problem(document, saved)
    document.print_first_sheet_only()
    return document.finish()


def storage_bytes(saved: Saved) -> bytes:
    """The same format without the sheets for people. Equal contents give equal bytes."""
    document = Document()
    document.workbook.set_properties({"created": datetime(2000, 1, 1)})
    if saved.plan:
        write_plan(document, saved, saved.plan, {})
    write_problem(document, saved)
    return document.finish()


def problem_bytes(saved: Saved) -> bytes:
    """For a user to keep, without the plan."""
    return storage_bytes(replace(saved, plan=None, plan_name="", columns=saved.columns.in_use()))


def csv_bytes(plan: Plan) -> bytes:
    """A row for each task. One that is left out comes last, with no person and a workload of 0.

    The byte-order mark tells Excel that the file is UTF-8.
    """
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(CSV_HEADINGS)
    work = dict(zip(plan.problem.tasks, task_work(plan).tolist(), strict=True))
    for task, person in (plan.assignment | dict.fromkeys(plan.left_out, "")).items():
        writer.writerow([_as_plain_text(task), _as_plain_text(person), exactly(work[task])])
    return encodable(text.getvalue()).encode("utf-8-sig")


def check_destination(path: PathLike, *inputs: PathLike | None) -> None:
    """Refuse, before any time is spent on solving, a place where the plan cannot go."""
    if Path(path).suffix.lower() not in (".xlsx", ".csv"):
        raise InputError(f"The output file must end in .xlsx or .csv, and {path} does not.")
    check_writable(path, *inputs)


def check_writable(path: PathLike, *inputs: PathLike | None) -> None:
    """Refuse a place where no file can be written, or where one of the inputs is."""
    try:
        target = _resolved(path)
        if target.exists() and not target.is_file():
            raise InputError(f"{path} is a folder or a device. Name a file to write.")
        if not target.parent.is_dir():
            raise InputError(f"There is no folder {target.parent}. Create it, or choose another.")
        sources = [_resolved(source) for source in inputs if source is not None]
        if target.exists() and any(s.exists() and target.samefile(s) for s in sources):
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


def _as_plain_text(name: str) -> str:
    """A leading apostrophe keeps a spreadsheet program from running a name as a formula."""
    return "'" + name if FORMULA.match(name) else name

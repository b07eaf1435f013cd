"""The flags --write-back and --write-changes: the plan, in the user's own list."""

import argparse
from pathlib import Path

from fairness.model.errors import InputError
from fairness.model.plan import Plan
from fairness.model.text import count
from fairness.reading.places import digest_of
from fairness.reading.reader import Reading
from fairness.reading.sheets.source import content
from fairness.saving import writer
from fairness.saving.write_back.forms import FilledList, places_in

_INPUTS = ("file", "team", "current", "preferences")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")


def add_to(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--write-back", metavar="FILE", help="also save your list, with the new owners"
    )
    command.add_argument(
        "--write-changes", metavar="FILE", help="also save the rows whose owner changes, as .csv"
    )


def check(flags: argparse.Namespace, reading: Reading) -> None:
    """Refuse what can be refused before any time is spent on solving."""
    paths = [path for path in (flags.write_back, flags.write_changes) if path is not None]
    for path in paths:
        places_in(reading)
        writer.check_writable(path, *(vars(flags).get(name) for name in _INPUTS))
    outputs = [Path(path).expanduser().resolve() for path in (*paths, flags.out) if path]
    if len(set(outputs)) < len(outputs):
        raise InputError("Give --out, --write-back and --write-changes a file each.")


def write(flags: argparse.Namespace, reading: Reading, plan: Plan) -> list[str]:
    """Save the files that were asked for, or none of them. Returns notes."""
    if flags.write_back is None and flags.write_changes is None:
        return []
    data, places = content(flags.file), places_in(reading)
    if digest_of(data) != places.digest:
        raise InputError(f"{flags.file} has changed since it was read. Run the command again.")
    filled = FilledList(data, places, plan)
    forms = {flags.write_back: filled.whole, flags.write_changes: filled.changes}
    files = {path: form() for path, form in forms.items() if path is not None}
    for path, written in files.items():
        suffix = Path(path).suffix.lower()
        if written.suffix and suffix != written.suffix:
            raise InputError(f"{path} must end in {written.suffix}, which is its format.")
        if not written.suffix and suffix in _WORKBOOKS:
            raise InputError(f"The list is text, and comes back as text. {path} names a workbook.")
    notes = []
    for path, written in files.items():
        writer.save(path, written.data)
        notes.append(f"The owner changes in {count(written.changed, 'row')} of {path}.")
        notes += written.notes
    return list(dict.fromkeys(notes))

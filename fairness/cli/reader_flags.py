"""The flags that say how to read a file."""

import argparse

from fairness.reading.reader import NAME_PLACES, ORIENTATIONS, SHAPES, Reading, load

READER_OPTIONS = (
    "people",
    "sheet",
    "cell_range",
    "orientation",
    "names",
    "encoding",
    "decimal",
    "shape",
    "column",
    "stand_ins",
)


def add_to(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="CSV, TSV, text, xlsx, xls or ods")
    reader = command.add_argument_group("reading the file (detected unless given)")
    reader.add_argument("--people", metavar='"A,B,C"|8', help="the team for a task list")
    reader.add_argument("--sheet", help="a name, or a number from 1")
    reader.add_argument(
        "--range", dest="cell_range", metavar="A19:E22", help="the table, with its names"
    )
    reader.add_argument("--shape", choices=SHAPES)
    reader.add_argument("--column", help="the workload column of a task list or long table")
    reader.add_argument("--orientation", choices=ORIENTATIONS)
    reader.add_argument("--names", choices=NAME_PLACES, help="where the names are")
    reader.add_argument("--encoding", help="such as cp1252")
    reader.add_argument("--decimal", choices=(".", ","), metavar=".|,", help="the decimal mark")
    reader.add_argument(
        "--stand-ins",
        choices=("keep", "cannot-do"),
        default="keep",
        help="numbers such as 999999; default: keep",
    )


def read(arguments: argparse.Namespace) -> Reading:
    return load(arguments.file, **{name: getattr(arguments, name) for name in READER_OPTIONS})

"""Every module has a room, and imports run one way."""

import ast
from collections import Counter

import pytest

from fairness.reading.home import HOME

# From the bottom up. A room may import from itself and from the floors below it.
FLOORS = (
    "model",
    "solvers",
    "reading",
    "report",
    "teaching saving",
    "charts",
    "workspace",
    "ui",
    "cli",
)
HEIGHT = {room: height for height, rooms in enumerate(FLOORS) for room in rooms.split()}
PACKAGE = HOME / "fairness"


def imported(folder):
    """The dotted name of everything that a folder's modules import."""
    for file in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".") for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{file} has a relative import"
                yield from (f"{node.module}.{alias.name}".split(".") for alias in node.names)


def test_every_module_has_a_room():
    found = {path.relative_to(PACKAGE).parts[0] for path in PACKAGE.rglob("*.py")}
    assert found == {*HEIGHT, "__init__.py", "__main__.py"}


@pytest.mark.parametrize("room", HEIGHT)
def test_imports_run_down(room):
    names = list(imported(PACKAGE / room))
    used = {name[1] for name in names if name[0] == "fairness"} - {room}
    assert {other for other in used if HEIGHT[other] >= HEIGHT[room]} == set()
    assert any(name[0] == "streamlit" for name in names) == (room == "ui")


def test_each_folder_says_its_job_and_is_not_crowded():
    sizes = Counter(path.parent for path in PACKAGE.rglob("*.py") if path.stem != "__init__")
    for folder, size in sizes.items():
        assert size <= 18, folder
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_text("utf-8"))), folder

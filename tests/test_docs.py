"""The examples in the README, the manual and the docstrings do what they say."""

import doctest
import importlib
import pkgutil
import re
import shlex

import pytest

import fairness
from fairness.cli import main
from fairness.reading.home import HOME

PAGES = [HOME / "README.md", *sorted((HOME / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(language):
    fence = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [(page, block) for page in PAGES for block in fence.findall(page.read_text("utf-8"))]


@pytest.fixture(autouse=True)
def in_the_checkout(monkeypatch):
    monkeypatch.chdir(HOME)


@pytest.mark.parametrize(
    "page", sorted({page for page, _ in blocks("python")}), ids=lambda page: page.name
)
def test_python_examples(page):
    assert all(block.startswith(">>>") for where, block in blocks("python") if where == page)
    assert not doctest.testfile(
        str(page), module_relative=False, optionflags=FLAGS, encoding="utf-8"
    ).failed


@pytest.mark.parametrize(
    "example",
    [part for _, block in blocks("console") for part in block.split("$ fairness ")[1:]],
    ids=lambda example: example.split("\n")[0],
)
def test_command_examples(example, capfd):
    command, expected = example.split("\n", 1)
    assert main(shlex.split(command)) == 0
    out = capfd.readouterr().out
    assert doctest.OutputChecker().check_output(expected, out, FLAGS), out


def test_docstring_examples():
    names = [found.name for found in pkgutil.walk_packages(fairness.__path__, "fairness.")]
    modules = [
        importlib.import_module(name) for name in names if not re.search(r"\.ui|__main__", name)
    ]
    results = [doctest.testmod(module, optionflags=FLAGS) for module in modules]
    assert sum(result.attempted for result in results) >= 8
    assert not any(result.failed for result in results)


def test_ci_runs_the_readmes_test_command():
    (command,) = [block for page, block in blocks("sh") if "pytest" in block and page == PAGES[0]]
    assert command in (HOME / ".ci" / "run").read_text()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]

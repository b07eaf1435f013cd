"""Imports run one way."""

import re

import pytest

from fairness.reading.home import HOME

# From the bottom up. A module may import from its own layer and from those before it.
LAYERS = (
    "colours errors text checks settings problem plan generate compare home paper",
    "solvers files",
    "samples runs what_if editing address tables choices experiments lesson printing terminal",
    "charts",
    "ui",
    "cli __init__ __main__",
)
HEIGHT = {name: height for height, names in enumerate(LAYERS) for name in names.split()}
PACKAGE = HOME / "fairness"


@pytest.mark.parametrize(
    "part", sorted({path.relative_to(PACKAGE).parts[0] for path in PACKAGE.rglob("*.py")})
)
def test_imports_run_down(part):
    name, path = part.removesuffix(".py"), PACKAGE / part
    code = "\n".join(
        file.read_text("utf-8") for file in ([path] if path.is_file() else path.rglob("*.py"))
    )
    used = set(re.findall(r"^\s*from fairness\.(\w+)", code, re.MULTILINE))
    used.update(
        *(
            names.split(", ")
            for names in re.findall(r"^from fairness import (.+)", code, re.MULTILINE)
        )
    )
    assert [other for other in used if HEIGHT[other] > HEIGHT[name]] == []
    assert name == "ui" or not re.search(r"^\s*(import|from) streamlit", code, re.MULTILINE)

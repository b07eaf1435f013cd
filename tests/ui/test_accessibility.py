"""Every page, checked by axe-core."""

import os
from pathlib import Path

import pytest

AXE = os.environ.get("FAIRNESS_AXE", "")
# Streamlit draws the page's frame and these widgets, so their faults are not ours to mend.
NOT_OURS = '[data-testid="stFileUploaderDropzone"], [data-testid="stCode"], [data-testid="stToast"]'
RULES_OF_THE_FRAME = ("region", "landmark-one-main", "page-has-heading-one")
CHECK = """async ([exclude, off]) => {
  const rules = Object.fromEntries(off.map((rule) => [rule, { enabled: false }]));
  const { violations } = await axe.run({ exclude: [exclude] }, { rules });
  return violations.map((fault) => [fault.id, fault.nodes[0].html.slice(0, 200)]);
}"""


@pytest.mark.skipif(not AXE, reason="needs FAIRNESS_AXE, the path of axe.min.js")
def test_no_page_has_a_fault(visit):
    tab, found = visit(), {}
    tab.page.evaluate(Path(AXE).read_text("utf-8"))

    def check(name):
        tab.searched()
        if faults := tab.page.evaluate(CHECK, [NOT_OURS, RULES_OF_THE_FRAME]):
            found[name] = faults

    check("the first screen")
    for page in ("Trade-off", "Genetic algorithm", "Experiments", "How it works", "Assign"):
        tab.go(page)
        check(page)
    tab.upload("ward.csv", b"Bed,Night,Who\na,yes,Ana\nb,,Ana\nc,yes,Ben\nd,,Ana\ne,,Ben")
    check("the import step")
    tab.through_import()
    tab.main.get_by_text("Night", exact=True).click()
    check("the board")
    tab.upload("next.csv", b"Task,Owner\nf,Ana\ng,Ana\nh,Ben")
    tab.through_import()
    check("the question")
    tab.press("Continue")
    for page in ("Team", "Record"):
        tab.go(page)
        check(page)
    assert found == {}

"""What differs between browsers and addresses: copying, kept work, lost uploads and contrast."""

import pytest
from playwright.sync_api import expect
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager

from fairness.workspace.browser_limits import erases_storage, other_addresses
from tests.ui import browser
from tests.ui.app import App

TEAM = b"Task,Hours,Owner\nAudit,7,Ana\nPay,2,Ben\nHire,3,Ben"
SAFARI = "Mozilla/5.0 (Macintosh) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.1 Safari/605"
# The contrast of each caption, link and button with what is behind it, and its text.
CONTRASTS = """() => {
    const pen = new OffscreenCanvas(1, 1).getContext('2d', {willReadFrequently: true});
    const paint = (colour, alpha = 1) => {
        Object.assign(pen, {fillStyle: colour, globalAlpha: alpha}).fillRect(0, 0, 1, 1);
    };
    const light = () => [...pen.getImageData(0, 0, 1, 1).data].slice(0, 3)
        .map(value => ((value / 255 + 0.055) / 1.055) ** 2.4)
        .reduce((sum, value, k) => sum + value * [0.2126, 0.7152, 0.0722][k], 0.05);
    const texts = ':is([data-testid=stCaptionContainer], a, button:enabled) p';
    return [...document.querySelectorAll(texts)].filter(p => p.offsetWidth).map(p => {
        const styles = [];
        for (let node = p; node; node = node.parentElement) styles.unshift(getComputedStyle(node));
        styles.forEach(style => paint(style.backgroundColor));
        const behind = light();
        paint(styles.at(-1).color, styles.reduce((alpha, style) => alpha * style.opacity, 1));
        return [Math.max(behind / light(), light() / behind), p.textContent];
    });
}"""


def test_an_upload_that_the_server_has_lost_is_ignored(monkeypatch):
    app = App().upload("team.csv", TEAM)
    monkeypatch.setattr(MemoryUploadedFileManager, "get_files", lambda *_, **__: [])
    assert app.upload("later.csv", TEAM + b"\nFile,1,Ana").work.state.title == "team.csv"
    app.go("team").test.file_uploader(key="today_file_0").set_value(("plan.csv", TEAM, "text/csv"))
    assert len(app.run().work.history) == 1


@pytest.mark.parametrize(
    ("port", "cookies", "expected"),
    [
        (8502, {}, []),
        (8502, {"fairness_port_8501": "1", "fairness_port_8503": "0"}, [8501]),
        (8502, {"fairness_port_8501": "1", "fairness_port_8502": "1"}, []),
        (8501, {"fairness_port_8502": "1", "fairness_kept": "1"}, [8502]),
        (8502, {"fairness_kept": "1"}, [8501]),
        (8501, {"fairness_kept": "1"}, []),
        (8502, {"fairness_port_8501": "0", "fairness_kept": "1"}, []),
    ],
)
def test_cookies_tell_which_other_port_has_the_teams(port, cookies, expected):
    found = other_addresses(f"http://localhost:{port}/team", cookies)
    assert found == [f"http://localhost:{other}" for other in expected]


def test_the_next_port_says_where_the_teams_are(visit, site):
    tab = visit()
    tab.upload("desk.csv", TEAM)
    tab.sees("kept in this browser")
    tab.settled()
    assert "Safari" not in tab.main.inner_text()
    with browser.server() as (address, _):
        later = browser.Tab(site[1], address, beside=tab)
        later.sees("Looking for your teams?")
        expect(later.main.get_by_role("link", name=site[0])).to_be_visible()
        later.page.close()


def test_safari_is_warned_and_offered_the_workbook(site):
    assert not erases_storage(SAFARI.replace("Version", "Chrome"))
    tab = browser.Tab(site[1], site[0], user_agent=SAFARI)
    tab.upload("desk.csv", TEAM)
    tab.sees("erases kept work")
    tab.settled()
    with tab.page.expect_download() as download:
        tab.press("Download the workbook")
    assert App().upload("team.xlsx", download.value.path().read_bytes()).work.problem.tasks == (
        "Audit",
        "Pay",
        "Hire",
    )
    tab.close()


def test_copy_works_at_an_address_that_is_not_secure(site):
    tab = browser.Tab(site[1], site[0].replace("127.0.0.1", browser.OFFICE))
    tab.sees("The fairest plan")
    assert not tab.page.evaluate("isSecureContext")
    expect(tab.heatmaps()).to_have_count(2)  # drawn later, they would push the open menu away
    tab.settled()
    tab.press("Send or save")
    tab.page.get_by_role("button", name="Copy", exact=True).click()
    expect(tab.page.get_by_text("Copied.", exact=True)).to_be_visible()
    tab.page.keyboard.press("Escape")
    tab.page.get_by_text("Paste cells").click()
    box = tab.page.get_by_role("textbox", name="Cells copied")
    box.press("ControlOrMeta+v")
    assert "Amara" in box.input_value()
    tab.close()


def test_captions_links_and_buttons_have_enough_contrast_in_the_dark(site):
    """The test of accessibility covers the light theme."""
    tab = browser.Tab(site[1], site[0] + "/?sample=task_list", color_scheme="dark")
    tab.sees("Another plan, as good")
    tab.settled()
    tab.page.add_style_tag(content="* { transition: none !important }")  # faded parts come back
    found = tab.page.evaluate(CONTRASTS)
    tab.go("Genetic algorithm")
    tab.sees("Press Run")
    tab.page.mouse.move(0, 0)
    found += tab.page.evaluate(CONTRASTS)
    assert {"Another plan, as good", "Run"} <= {text for _, text in found}
    assert [text for contrast, text in found if contrast < 4.5] == []
    tab.close()

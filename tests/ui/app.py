"""The dashboard, run without a browser."""

import json

from streamlit.testing.v1 import AppTest

from fairness.reading.home import HOME
from fairness.ui.server import SHELL
from tests.deadlines import PATIENCE, wait_until


def name_of(control):
    """Its key, without the turn that `mirror` adds."""
    return (control.key or control.label).partition("#")[0]


class App:
    def __init__(self, **query):
        self.test = AppTest.from_file(str(SHELL), default_timeout=PATIENCE)
        if "people" in query:
            query = {"low": 30, "high": 90, "seed": 0} | query
        self.test.query_params.update({name: str(value) for name, value in query.items()})
        for box in ("paste", "list", "random", "templates", "more", "adjust", "did"):
            self.test.session_state[f"box_{box}_opened"] = True
        self.run()

    def run(self):
        """Run the page, and again for as long as a browser would, while a search goes on."""

        def has_settled():
            self.test.run()
            assert not self.test.exception
            return "Cancel" not in self.buttons

        wait_until(has_settled, pause=0.2)
        return self

    def go(self, page):
        self.test.switch_page(str(HOME / "pages" / f"{page}.py"))
        return self.run()

    def press(self, label):
        next(button for button in self.test.button if button.label == label).click()
        return self.run()

    def controls(self, kind):
        """The controls of one kind, by the key that their page gave them."""
        return {name_of(control): control for control in getattr(self.test, kind)}

    def set(self, kind, key, value):
        self.controls(kind)[key].set_value(value)
        return self.run()

    def upload(self, name, data):
        self.test.sidebar.file_uploader[0].set_value((name, data, "text/csv"))
        return self.run()

    @property
    def work(self):
        return self.test.session_state["workspace"]

    @property
    def buttons(self):
        return [button.label for button in self.test.button]

    def says(self, screen):
        """The line on one of the genetic page's screens."""
        parts = (part.proto for part in self.test.get("bidi_component"))
        film = next(json.loads(part.json)["film"] for part in parts if "-film_" in part.id)
        return film[screen]["frames"][-1]["text"]

    @property
    def total(self):
        return self.test.metric[0].value

    @property
    def text(self):
        kinds = ("header", "subheader", "markdown", "caption", "info", "warning", "error")
        return " ".join(part.value for kind in kinds for part in getattr(self.test, kind)).replace(
            "\\", ""
        )

    @property
    def charts(self):
        return len(self.test.get("plotly_chart"))

    def drawn(self, key):
        """The data that the script with this key was given, if it is on the page."""
        parts = (part.proto for part in self.test.get("bidi_component"))
        return next((json.loads(part.json) for part in parts if part.id.endswith(f"-{key}")), None)

    @property
    def heatmaps(self):
        return len(self.drawn("heatmaps")["drawing"]["sides"]) if self.drawn("heatmaps") else 0

    @property
    def columns(self):
        """The board's, one for each person."""
        return self.drawn("board")["drawing"]["columns"]

    def open(self, box):
        """Open the popover with this key. Nothing here can click one."""
        self.test.session_state[box] = True
        return self.run()

    @property
    def html(self):
        return "".join(part.proto.body for part in self.test.get("html"))

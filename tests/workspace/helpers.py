"""What a user does to a workspace, in one call each."""

import json

from fairness.workspace import browser_records
from fairness.workspace.address import Address
from fairness.workspace.importing.arrival import ListIs, answer_question, open_question
from fairness.workspace.importing.opening import open_file, open_upload
from fairness.workspace.state import Selection
from fairness.workspace.workspace import Workspace


def arrive(work, text, name="new.csv"):
    """Upload a file, confirm its import step if it has one, and return its question, if any."""
    open_file(work, name, text.encode() if isinstance(text, str) else text)
    if work.imports.waiting:
        open_upload(work, work.imports.confirm())
    assert work.state.title == name
    return open_question(work)


def upload(work, text, answer=None, ticks=None, name="new.csv"):
    """Without an answer, the likely one is taken."""
    if question := arrive(work, text, name):
        answer_question(work, answer or question.likely, ticks)
    return work.problem


def start_next_period(work, plan, text, ticks=None):
    work.hold(Selection(plan, "Plan", ""))
    return upload(work, text, ListIs.NEXT_PERIOD, ticks)


def reloaded(work):
    later = Workspace(Address())
    record = browser_records.BrowserStorage().record(work)
    browser_records.reopen(later, json.loads(json.dumps(record)))
    return later

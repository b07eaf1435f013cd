"""What a user does to a workspace, in one call each."""

import json

from fairness.workspace import browser_records, plan_actions
from fairness.workspace.address import Address
from fairness.workspace.importing.opening import open_file, open_upload
from fairness.workspace.workspace import Workspace


def upload(work, text, name="new.csv"):
    """Upload a file, and confirm its import step if it has one."""
    open_file(work, name, text.encode())
    if work.imports.waiting:
        open_upload(work, work.imports.confirm())


def start_next_period(work, plan, text):
    plan_actions.next_period(work, plan, rotate=False)
    upload(work, text)


def reloaded(work):
    later = Workspace(Address())
    record = browser_records.BrowserStorage().record(work)
    browser_records.reopen(later, json.loads(json.dumps(record)))
    return later

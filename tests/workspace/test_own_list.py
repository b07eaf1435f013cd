"""The user's own file stays at hand through edits and reloads."""

import io
import zipfile

import pytest

from fairness import InputError
from fairness.model.changing import renamed
from fairness.model.plan import plan_from
from fairness.saving.write_back.forms import FilledList
from fairness.workspace import own_list
from fairness.workspace.address import Address
from fairness.workspace.downloads import download_name, zipped
from fairness.workspace.importing.arrival import ListIs
from fairness.workspace.workspace import Workspace
from tests.workspace.helpers import reloaded, upload

LIST = "Task,Hours,Owner\nAudit,5,Ana\nBilling,3,Ana\nClose,2,Ben\n"


@pytest.fixture
def work():
    work = Workspace(Address())
    upload(work, LIST, name="Support.csv")
    return work


def whole(work, owners):
    own, plan = work.state.file.own_list, plan_from(work.problem, work.problem.current | owners)
    return FilledList(own.data, own.places, plan).whole()


def test_renamed_tasks_and_people_are_followed_through_a_reload(work):
    people, tasks = {"Ben": "Benjamin"}, {"Audit": "Billing", "Billing": "Invoices"}
    work.edit(renamed(work.problem, people, tasks), "renaming", people=people, tasks=tasks)
    result = whole(reloaded(work), {"Invoices": "Benjamin"})
    assert result.data.decode() == LIST.replace("3,Ana", "3,Ben")
    assert "Benjamin as Ben" in result.notes[0]


def test_a_large_file_is_asked_for_again_and_must_be_the_same(work, monkeypatch):
    monkeypatch.setattr(own_list, "MOST_KEPT_BYTES", 10)
    lost = reloaded(work).state.file.own_list
    assert lost.data is None
    with pytest.raises(InputError, match="not the list"):
        lost.with_file(LIST.replace("Close", "Open").encode())
    assert lost.with_file(LIST.encode()).data == LIST.encode()


def test_a_damaged_record_loses_only_the_file(work):
    record = work.state.file.own_list.record
    assert own_list.own_list_from(record | {"data": "AAAA"}).data is None
    assert own_list.own_list_from(record | {"places": record["places"] | {"top": "x"}}) is None
    assert own_list.own_list_from(None) is None


def test_downloads_are_named_after_the_team_and_the_period(work):
    assert download_name(work, "plan", ".xlsx") == "Support - plan.xlsx"
    work.amend(period="Week 3/4")
    assert download_name(work, "new owners", ".csv") == "Support - Week 3 4 - new owners.csv"


@pytest.mark.parametrize("period", ["Support", "Support week 2"])
def test_a_download_names_the_team_once(work, period):
    work.amend(period=period)
    assert download_name(work, "plan", ".xlsx") == f"{period} - plan.xlsx"


@pytest.mark.parametrize("heading", ["On call", "On-duty", "Nurse", "Lecturer", "Who"])
def test_owners_go_into_an_empty_column_that_is_headed_for_them(work, heading):
    upload(work, f"Task,Hours,Notes,{heading}\nPaint,5,,\nSand,3,,\n", ListIs.NEXT_PERIOD)
    written = whole(work, {"Paint": "Ana", "Sand": "Ben"})
    assert written.data.decode() == f"Task,Hours,Notes,{heading}\nPaint,5,,Ana\nSand,3,,Ben\n"


@pytest.mark.parametrize(
    ("heading", "cell"), [("Notes", ""), ("Reviewer", ""), ("Approved by", ""), ("On call", "yes")]
)
def test_other_columns_are_not_written_over(work, heading, cell):
    upload(work, f"Task,Hours,{heading}\nPaint,5,{cell}\nSand,3,\n", ListIs.NEXT_PERIOD)
    written = whole(work, {"Paint": "Ana", "Sand": "Ben"})
    assert written.data.decode() == f"Task,Hours,{heading},Owner\nPaint,5,{cell},Ana\nSand,3,,Ben\n"


def test_the_owners_column_that_was_confirmed_serves_a_list_in_which_it_is_empty():
    work, head = Workspace(Address()), "Task,Hours,Pager\n"
    rows = (f"Job {k},{k},{who}\n" for k, who in enumerate(["Ana", "Ben"] * 3, 1))
    upload(work, head + "".join(rows))
    upload(work, head + "Paint,5,\nSand,3,\n", ListIs.NEXT_PERIOD, name="next.csv")
    written = whole(work, {"Paint": "Ana", "Sand": "Ben"})
    assert written.data.decode() == head + "Paint,5,Ana\nSand,3,Ben\n"


def test_each_person_has_a_file_of_their_own_in_an_archive():
    archive = zipfile.ZipFile(io.BytesIO(zipped({"A/B": b"1", "a:b": b"2"}, ".ics")))
    files = {name: archive.read(name) for name in archive.namelist()}
    assert files == {"A B.ics": b"1", "a b (2).ics": b"2"}

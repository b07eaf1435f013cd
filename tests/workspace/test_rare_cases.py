"""Steps that come too late or change nothing, and the less usual edits and uploads."""

import pytest

from fairness import GeneticSettings, InputError, Measure, solve
from fairness.model import what_if
from fairness.model.changing import changed
from fairness.model.plan import plan_from
from fairness.model.problem import has_preferences, labelled
from fairness.model.settings import SolveSettings
from fairness.model.times.tokens import AmbiguousDateError
from fairness.reading.samples import sample
from fairness.reading.saved.format import Saved
from fairness.workspace import periods, plan_actions, workspace
from fairness.workspace.address import LONGEST_SEARCH, Address, parse_address
from fairness.workspace.editing import measures, wishes_and_times
from fairness.workspace.editing.draft import TableDraft
from fairness.workspace.editing.task_cells import NEEDED
from fairness.workspace.genetic.genetic_runs import GeneticRuns
from fairness.workspace.importing import arrival, import_view, uploads
from fairness.workspace.importing.arrival import ListIs
from fairness.workspace.importing.card import card_of
from fairness.workspace.importing.opening import open_file
from fairness.workspace.searching import showing
from fairness.workspace.snapshot import open_saved
from fairness.workspace.state import Origin, Selection
from fairness.workspace.workspace import Workspace
from tests.reading.helpers import as_bytes, workbook
from tests.teams import TEAM
from tests.workspace.helpers import arrive, reloaded, upload
from tests.workspace.test_editing import people, tasks
from tests.workspace.test_importing import waiting
from tests.workspace.test_plan_actions import LOPSIDED, holding, plan, settled

LIST = "Task,Hours,Owner\nAudit,5,Ana\nBilling,3,Ana\nClose,2,Ben\n"


@pytest.fixture
def work():
    return Workspace(Address())


@pytest.mark.parametrize(
    "step",
    [
        lambda work: work.edit(work.problem, "nothing"),
        lambda work: measures.add_blank(work, " "),
        lambda work: periods.rename(work, "May", " "),
        lambda work: arrival.answer_question(work, ListIs.NEXT_PERIOD),
        lambda work: arrival.discard(work),
        lambda work: work.imports.change(shape="matrix"),
        lambda work: work.imports.set_role("$A", "task"),
        lambda work: work.imports.answer("task", "$A"),
    ],
)
def test_an_empty_entry_or_a_second_click_changes_nothing(step):
    work = holding(TEAM)
    state, history = work.state, list(work.history)
    step(work)
    assert (work.state, work.history, work.imports.waiting) == (state, history, None)


def test_changes_that_have_taken_effect_are_not_applied_again():
    draft = TableDraft(done=1)
    sent = {"epoch": draft.epoch, "at": 7, "changes": [{"n": 1, "row": "0.0"}]}
    assert (draft.receive(sent, pytest.fail), draft.answered) == (None, 7)


def test_an_action_needs_a_plan_on_screen():
    with pytest.raises(InputError, match="The plan has changed meanwhile"):
        plan_actions.perform(holding(TEAM), {"kind": "ask", "task": "a", "plan": "gone"})


def test_a_wish_is_marked_on_the_board():
    work = holding(TEAM)
    action = {"kind": "wish", "task": "b", "person": "Ana", "sign": 1}
    plan_actions.perform(work, action | {"plan": showing.token(plan(work))})
    assert work.problem.preferences.tolist() == [[0, 1, 0], [0, 0, 0], [0, 0, 0]]


def test_a_move_by_hand_raises_the_limit_on_moves():
    work = holding(LOPSIDED)
    work.set_settings(max_moves=0)
    plan_actions.move(work, plan_from(LOPSIDED, LOPSIDED.current), "a", "Cleo")
    assert work.settings.max_moves == 1


def test_undo_forgets_old_steps_of_large_problems(monkeypatch):
    monkeypatch.setattr(workspace, "MOST_UNDO_CELLS", 1)
    work = holding(TEAM)
    for existing in (1, 2, 3):
        work.edit(changed(TEAM, existing=existing), "an edit")
    work.undo()
    assert (work.problem, work.history) == (changed(TEAM, existing=2), [])


def test_a_link_carries_the_least_preference():
    assert parse_address({"min_preference": "2.5"}).rules.min_preference == 2.5


def test_after_a_reload_the_address_gives_the_genetic_settings(work):
    work.set_settings(goal="lightest")
    work.genetic.settings = GeneticSettings(population=30)
    later = reloaded(work)
    assert (later.settings.goal, later.genetic.settings) == ("lightest", Address().genetic)


def test_saved_settings_are_lowered_to_what_the_controls_allow(work):
    open_saved(work, Saved(TEAM, SolveSettings(time_limit=10 * LONGEST_SEARCH)))
    assert (work.settings.time_limit, "were lowered" in work.message) == (LONGEST_SEARCH, True)


def test_a_run_stops_when_the_problem_changes():
    genetic, rules = GeneticRuns(GeneticSettings(population=5, generations=1), 0), SolveSettings()
    genetic.start(TEAM, rules)
    assert genetic.playing(TEAM, rules)
    assert not genetic.playing(LOPSIDED, rules)
    assert not genetic.playing(TEAM, rules)


def test_a_typed_name_loses_its_extra_spaces(work):
    periods.set_name(work, "team_name", " Night  shift ")
    assert work.state.team_name == "Night shift"


def test_a_dash_marks_someone_away_or_lifts_a_limit():
    problem = changed(LOPSIDED, max_load=30)
    edited = people(problem, {"Ben": {"availability": "-"}, "Cleo": {"max_load": "-"}}).problem
    assert edited.availability.tolist() == [1, 0, 1]
    assert edited.max_load.tolist() == [30, 30, float("inf")]


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda: people(TEAM, dict.fromkeys(TEAM.people)), "at least one person"),
        (lambda: tasks(LOPSIDED, {}, {"name": "Audit"}), "Audit has no workload yet"),
        (lambda: tasks(LOPSIDED, {"a": {"times": "soon"}}), "of a cannot be read"),
    ],
)
def test_edits_that_are_refused(edit, words):
    with pytest.raises(InputError, match=words):
        edit()


def test_a_task_for_two_keeps_apart_from_a_group_of_its_name():
    problem = changed(LOPSIDED, apart={"a": ["b", "c"]})
    edited = tasks(problem, {"a": {NEEDED: "2"}}).problem
    assert labelled(edited, "apart") == {
        "a": ("b", "c"),
        "a (people)": ("a (1 of 2)", "a (2 of 2)"),
    }


def test_a_spread_group_keeps_apart_from_a_measure_of_its_name():
    nights = Measure("Nights", {"h": 1})
    problem = changed(LOPSIDED, apart={"Nights": list("abcd")}, measures=[nights])
    spread = what_if.with_groups_spread(problem)
    assert [measure.name for measure in spread.measures] == ["Nights", "Nights group"]


@pytest.mark.parametrize(
    ("date", "likely"), [("05-04", ListIs.NEWER_LIST), ("05-11", ListIs.NEXT_PERIOD)]
)
def test_a_rota_with_new_dates_is_likely_the_next_period(work, date, likely):
    rota = "Task,Hours,Owner,Date,Time\nDesk,5,Ana,2026-{0},9-14\nPhone,{1},Ben,2026-{0},10-13\n"
    upload(work, rota.format("05-04", 3))
    wishes_and_times.use_times(work, True)
    assert arrive(work, rota.format(date, 4)).likely is likely


def test_a_sheet_of_wishes_is_used_and_forgotten(work):
    rows = [line.split(",") for line in LIST.splitlines()]
    wishes = [["Name", "First choice"], ["Ana", "Close"], ["Ben", "Audit"]]
    upload(work, as_bytes(workbook(Tasks=rows, Wishes=wishes)), name="list.xlsx")
    wishes_and_times.use_wishes(work)
    assert (work.problem.preferences > 0).tolist() == [[0, 0, 1], [1, 0, 0]]
    wishes_and_times.forget_wishes(work)
    assert not has_preferences(work.problem)
    assert wishes_and_times.offers_wishes(work)


def test_wishes_that_cannot_be_used_leave_the_team_as_it_is(work):
    before = upload(work, LIST)
    open_file(
        work, "wishes.csv", b"Name,Audit,Billing,Close\nAna,yes,no,perhaps not?\nBen,no,yes,yes"
    )
    assert "looks like this team's wishes, but cannot be used" in work.message
    assert work.problem == before


def test_a_list_that_cannot_be_written_back_still_gives_its_changes(work):
    open_file(work, "list.txt", LIST.replace(",", " ").encode(), separator=" ")
    problem = work.problem
    whole, changes, notes = work.state.file.own_list.written(
        plan_from(problem, problem.current | {"Billing": "Ben"})
    )
    assert (whole, changes.changed) == (None, 1)
    assert "set off by spaces cannot be written back" in notes[-1]


def test_the_card_counts_the_finished_tasks_that_it_does_not_name():
    done = "".join(f"Old {letter},1,Ana,Done\n" for letter in "abcdefg")
    imports = waiting(f"Task,Hours,Owner,Status\n{done}Audit,5,Ben,Open".encode())
    assert card_of(imports.waiting).finished.examples[-1] == "and 5 more"


def test_typed_people_stay_on_offer_while_a_cell_is_faulty():
    imports = waiting(LIST.replace("5", "-5").encode())
    imports.change(people="Cy, Dee")
    assert imports.waiting.upload.error
    assert import_view.offered_people(imports.waiting) == ["Cy", "Dee"]


def test_the_table_of_people_keeps_their_days_away():
    imports = waiting(LIST.encode())
    imports.set_team([["Name", "Days off"], ["Ana", "Mon"], ["Ben", ""]])
    assert import_view.team_table(imports.waiting)["Days off"] == ["Mon", ""]


def test_a_matrix_has_no_column_of_keys():
    assert import_view.key_column(waiting(b"Name,a,b\nAna,1,2\nBen,2,1").waiting) is None


def test_of_a_wide_table_only_the_roles_that_were_set_are_kept(monkeypatch):
    monkeypatch.setattr(uploads, "MOST_COLUMNS", 3)
    imports = waiting(b"Name,a,b,c\nAna,1,2,3\nBen,2,1,4")
    imports.set_role("$B", "ignore")
    assert imports.waiting.upload.overrides["roles"] == {"$B": "ignore"}
    assert imports.waiting.upload.reading.problem.tasks == ("b", "c")


def test_the_import_step_asks_about_unclear_dates_without_naming_flags():
    imports = waiting(
        b"Task,Hours,Owner,Date\na,1,Ana,3/4/2026\nb,1,Ben,3/5/2027\nc,1,Ana,4/3/2026"
    )
    imports.set_role("$D", "day")
    assert isinstance(imports.waiting.upload.error, AmbiguousDateError)
    assert "--day-first" not in str(imports.waiting.upload.error)


def test_a_sheet_that_is_too_large_shows_no_columns_and_no_cells(monkeypatch):
    monkeypatch.setattr("fairness.reading.sheets.grid.LIST_ROOM", 1)
    draft = waiting(as_bytes(workbook(Tasks=[line.split(",") for line in LIST.split()]))).waiting
    assert draft.upload.error
    assert (uploads.column_keys(draft), import_view.sheet(draft)) == ([], None)


def test_days_away_are_added_to_times_that_were_typed(work):
    team = b"Name,Days off\nAna,Mon\nBen,"
    open_file(work, "list.csv", LIST.encode(), team=team)
    work.edit(changed(work.problem, times={"Audit": "Mon 9-10"}), "typing a time")
    wishes_and_times.use_times(work, True)
    assert plan(work).assignment["Audit"] == "Ben"


def test_the_next_list_keeps_a_group_that_is_named_like_a_task_for_two(work):
    upload(work, LIST)
    work.edit(changed(work.problem, apart={"Lift": ["Audit", "Close"]}), "keeping apart")
    newer = "Task,Hours,Owner,People needed\nAudit,5,Ana,1\nClose,2,Ben,1\nLift,1,,2"
    groups = labelled(upload(work, newer, ListIs.NEWER_LIST), "apart")
    assert set(groups.values()) == {("Audit", "Close"), ("Lift (1 of 2)", "Lift (2 of 2)")}


def test_a_file_with_no_table_names_no_owners(work):
    upload(work, LIST)
    open_file(work, "empty.csv", b"")
    assert work.imports.waiting.upload.error
    assert work.imports.waiting.reader.owners() == []


def test_a_proven_balanced_plan_is_offered_over_a_fairer_one():
    problem = sample("paper_20x20")
    work = holding(problem)
    work.set_settings(goal="balanced")
    work.hold(Selection(solve(problem), "Plan", "", Origin.SEARCHING))
    assert settled(work).better.plan.total == solve(problem, "balanced").total

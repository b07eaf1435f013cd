"""A new file for a team that is already on screen."""

import contextlib
import json
import math
import random
from functools import partial
from pathlib import Path

import numpy as np
import pytest

from fairness import InputError, Problem
from fairness.model.breaches import breaches
from fairness.model.changing import changed
from fairness.model.periods.merging import Occasion, is_same_work, merged
from fairness.model.periods.recurring import recurring
from fairness.workspace import browser_records, periods, plan_actions
from fairness.workspace.address import Address
from fairness.workspace.editing.rows import Row
from fairness.workspace.editing.slips import waiting_needs
from fairness.workspace.editing.tasks import tasks_table, with_tasks
from fairness.workspace.importing import import_view
from fairness.workspace.importing.arrival import ListIs, answer_question, discard, open_question
from fairness.workspace.importing.opening import open_file, open_upload
from fairness.workspace.workspace import Workspace
from tests.brute import random_mix
from tests.workspace.helpers import arrive, reloaded, upload
from tests.workspace.test_plan_actions import PEOPLE, holding, plan, settled

NEXT, NEWER, ANOTHER = ListIs


def items(work, answer=NEWER):
    return {item.text: item.is_usual for item in open_question(work).items(answer)}


def test_the_team_goes_on_to_its_next_list_with_its_surplus_and_rules():
    rules = {"availability": [1, 1, 0.5], "max_load": {"Cleo": 4}, "skills": {"Ben": "SQL"}}
    work = holding(Problem([[9, 1, 2]] * 3, people=PEOPLE, tasks=list("abc"), **rules))
    plan_actions.forbid(work, plan(work), "c", "Ana")
    periods.next_period(work, plan(work), rotate=True)
    before = work.problem
    assert "Carried from earlier periods" in settled(work).story.surplus()
    question = arrive(work, b"Task,Hours,Needs,Owner\nc,2,,Ben\nx,5,SQL,Ana\ny,4,,Dev")
    assert question.likely is NEWER  # the period has been started already
    assert items(work)["Cleo stays in the team, though this list does not name them"]
    answer_question(work, NEWER)
    after = work.problem
    assert (after.people, after.tasks) == ((*PEOPLE, "Dev"), ("c", "x", "y"))
    assert (work.settings.rotate, len(work.state.record)) == (True, 1)
    assert after.carried[:3].tolist() == before.carried.tolist()
    assert (after.availability.tolist(), after.max_load[2]) == ([1, 1, 0.5, 1], 4)
    assert (plan(work).assignment["x"], math.isnan(after.workload[0, 0])) == ("Ben", True)
    plan_actions.clear_surplus(work)
    assert not work.problem.carried.any()


@pytest.mark.parametrize(
    "other",
    [
        b"Name,x,y\nAna,1,2\nBen,3,1\nCleo,2,2",
        b"Task,Hours,Owner\nx,5,Yan\ny,4,Zoe",
        b"Task,Hours,Owner\nx,5,Yan\ny,4,Zoe\nz,1,Ana",
    ],
)
def test_an_unrelated_file_inherits_nothing(other):
    work = holding(Problem([[9, 1, 2]] * 3, people=PEOPLE, max_load={"Ana": 9}))
    periods.next_period(work, plan(work), rotate=True)
    assert arrive(work, other).likely is ANOTHER
    answer_question(work, ANOTHER)
    assert work.problem == upload(Workspace(Address()), other)
    assert (work.state.record, work.settings.rotate, work.state.earlier) == ((), False, None)


def test_a_list_that_names_nobody_gives_the_team_back_if_it_is_anothers():
    work = holding(Problem([[9, 1, 2]] * 3, people=PEOPLE, tasks=list("abc")))
    before = work.problem
    assert arrive(work, b"Task,Hours\na,5\ny,4").likely is NEXT
    assert arrive(work, b"Task,Hours\nx,5\ny,4").likely is ANOTHER
    answer_question(work, ANOTHER)
    assert (work.problem, "no people" in str(work.imports.waiting.upload.error)) == (before, True)
    work.imports.change(people="Yan, Zoe")
    open_upload(work, work.imports.confirm())
    assert (work.problem.people, work.state.earlier) == (("Yan", "Zoe"), None)


def test_a_second_look_at_the_cells_that_changes_nothing_keeps_the_edits():
    work = Workspace(Address())
    open_file(work, "list.csv", b"Task,Hours,Owner\nx,5,Yan\ny,4,Zoe\nz,2,Zoe")
    plan_actions.pin(work, plan(work), "x", "Zoe")
    work.imports.reopen(work.state.file.upload)
    open_upload(work, work.imports.confirm())
    assert (work.problem.pinned, work.imports.waiting) == ({"x": "Zoe"}, None)


def test_priorities_keep_their_words_through_edits_and_a_reload():
    work, later = Workspace(Address()), Workspace(Address())
    rows = ["a,8,Highest,Ana", "b,7,niedrig,Ana", "c,1,3,Ben"]
    open_file(work, "list.csv", "\n".join(["Task,Hours,Priority,Owner", *rows]).encode())
    edits = [Row("a", {}), Row("b", {}), Row("c", {"priority": "Medium"})]
    for rows in (edits, [*edits, Row(None, {"name": "d", "size": "2"})]):
        work.edit(with_tasks(work.problem, rows, None).problem, "editing")
    assert len(work.history) == 3
    browser_records.reopen(later, browser_records.BrowserStorage().record(work))
    shown = [row["priority"] for row in tasks_table(later.problem, None).rows.values()]
    assert shown == ["Highest", "Low", "Medium", "Low"]
    assert later.problem.priority.tolist() == [1, 4, 3, 4]


WEEK = Problem(
    [[9, 1, math.nan], [9, 1, 2], [9, 1, 2]],
    people=PEOPLE,
    tasks=list("abc"),
    availability=[1, 0.5, 1],
    carried=[0, 0, 3],
    apart=[["a", "b", "c"]],
    max_tasks=math.inf,
)


def test_each_item_has_its_own_tick_and_the_question_outlasts_a_reload():
    work = holding(WEEK)
    arrive(work, b"Task,Hours,Owner\nb,1,ben\nc,2,Ana\nx,4,Ana")
    work = reloaded(work)
    assert open_question(work).likely is NEWER
    assert items(work) == {
        "The surplus: Cleo 3 hours": True,
        "Cleo stays in the team, though this list does not name them": True,
        "The part time of Ben (50%)": True,
        "Keeping b and c apart": True,
        "Ana cannot do c": True,
    }
    handover = open_question(work).handover(NEWER)

    def facts(problem):
        return (
            bool(problem.carried.any()),
            "Cleo" in problem.people,
            problem.availability[1] == 0.5,
            problem.apart == (("b", "c"),),
            math.isnan(problem.workload[0, 1]),
        )

    for place, item in enumerate(handover.items):
        found = facts(handover.result({item.key: False})[0].problem)
        # Cleo's surplus goes with her.
        assert found == tuple(k != place and (k, place) != (0, 1) for k in range(5))
    answer_question(work, NEWER)
    assert (all(facts(work.problem)), work.state.record) == (True, ())
    assert work.problem.current == {"b": "Ben", "c": "Ana", "x": "Ana"}


NEW_WEEK = b"Task,Hours,Owner\na,9,Cleo\nb,1,Ben\nx,4,Ana\ny,3,Dev"


@pytest.mark.parametrize("after_reload", [False, True])
def test_a_list_can_be_discarded_and_an_answer_undone(after_reload):
    work = holding(WEEK)
    for data in (NEW_WEEK, NEW_WEEK.replace(b"x,4", b"x,5")):
        arrive(work, data)
    work = reloaded(work) if after_reload else work
    discard(work)
    assert (work.problem, work.state.earlier) == (WEEK, None)
    upload(work, NEW_WEEK, NEXT)
    work.undo()
    assert (work.problem, work.state.record) == (WEEK, ())


@pytest.mark.parametrize(
    ("answer", "ticks", "bens"),
    [
        (NEXT, {}, 20),
        (NEXT, {"away: Ben": True}, 0),
        (NEWER, {}, 0),
        (NEWER, {"away: Ben": False}, 20),
    ],
)
def test_an_absence_ends_with_its_period_unless_it_is_ticked(answer, ticks, bens):
    work = holding(changed(WEEK, availability=[40, 20, 40], apart=None))
    plan_actions.mark_away(work, plan(work), "Ben")
    assert upload(work, NEW_WEEK, answer, ticks).availability.tolist() == [40, bens, 40, 40]
    plan_actions.bring_back(work, plan(work), "Ben")
    assert work.problem.availability.tolist() == [40, 20, 40, 40]


def test_a_kind_of_rule_that_the_file_has_is_not_offered():
    work = holding(Problem([[1, 2], [3, 1]], people=PEOPLE[:2], availability=[1, 0.5]))
    arrive(work, b"Name,x,y,FTE\nAna,1,2,0.8\nBen,3,1,1")
    assert items(work) == {}


def test_a_recent_team_that_is_not_on_screen_is_asked_about():
    team, work = holding(WEEK), Workspace(Address())
    assert arrive(work, NEW_WEEK.replace(b"Cleo", b"Ana").replace(b"Dev", b"Ben")) is None
    assert browser_records.team_to_find(work)["people"] == ["Ana", "Ben"]
    browser_records.offer_earlier(work, browser_records.BrowserStorage().record(team))
    assert browser_records.team_to_find(work) is None
    answer_question(work, NEWER)
    assert (work.problem.carried.tolist(), work.state.team) == ([0, 0, 3], team.state.team)


def test_pinning_started_tasks_is_a_rule_and_not_last_weeks_pins():
    work = Workspace(Address())
    upload(work, b"Task,Hours,Status,Owner\na,2,Doing,Ana\nb,1,Open,Ben\nc,3,Open,Ben")
    plan_actions.pin_started(work)
    work = reloaded(work)
    second = b"Task,Hours,Status,Owner\na,2,Open,Ana\nb,1,Doing,Ben\nd,3,Open,Ben"
    assert upload(work, second, NEXT).pinned == {"b": "Ben"}
    assert upload(
        work, second.replace(b"3,Open", b"3,Doing").replace(b"1,Doing", b"1,Open"), NEWER
    ).pinned == {"d": "Ben"}
    assert upload(work, second, NEXT, {"pins started": False}).pinned == {}


def test_a_files_notes_outlast_a_reload_and_a_second_reading_is_the_same_team():
    work = Workspace(Address())
    upload(work, b"Task,Hours,Owner\na,2,Ana\nb,7,Ben\nTotal,9,")
    assert any("Left out as totals" in note for note in reloaded(work).state.file.notes)
    team = work.state.team
    work.imports.reopen(work.state.file.upload)
    work.imports.change(people="Ana, Ben, Cleo")
    open_upload(work, work.imports.confirm())
    assert (len(work.problem.people), work.state.team) == (3, team)
    plan_actions.pin(work, plan(work), "a", "Cleo")
    work.imports.reopen(work.state.file.upload)
    work.imports.change(people="Ana, Ben")
    open_upload(work, work.imports.confirm())
    assert work.state.team != team


def test_a_teams_people_are_lent_to_its_list_and_can_be_edited():
    work = holding(WEEK)
    open_file(work, "next.csv", b"Task,Hours,Owner\nx,,Ana\ny,,Ben\nz,2,Dev")
    assert import_view.people_text(work.imports.waiting) == "Ana, Ben, Cleo, Dev"
    work.imports.change(unsized=1.0, people="Ana, Ben (50%), Kim")
    assert work.imports.waiting.strangers == ["Dev"]
    assert import_view.people_text(work.imports.waiting, ["Dev"]) == "Ana, Ben (50%), Kim, Dev"
    open_upload(work, work.imports.confirm())
    answer_question(work, NEXT)
    assert work.problem.people == ("Ana", "Ben", "Kim")
    assert work.problem.availability.tolist() == [1, 0.5, 1]


def test_a_rule_never_passes_between_tasks_that_share_a_name():
    work = Workspace(Address())
    upload(work, b"Task,Hours,Owner\nTest,2,Ana\nTest,1,Ben\nPay,3,Ben\nHire,4,Ana\nFile,2,Ana")
    for task in ("Test", "Pay"):
        plan_actions.forbid(work, plan(work), task, "Ana")
    periods.next_period(work, plan(work), rotate=False)
    after = upload(work, b"Task,Hours,Owner\nTest,1,Ana\nPay,3,Ben")
    assert [math.isnan(cell) for cell in after.workload[0]] == [False, True]
    assert "Rules on Test are dropped" in work.toast


def test_a_files_needs_wait_for_the_teams_skills():
    work = Workspace(Address())
    problem = upload(work, b"Task,Hours,Needs,Owner\na,2,SQL,Ana\nb,1,,Ben")
    assert [doubt.mend for doubt in waiting_needs(problem, work.state.file.needs)] == [None]
    problem = changed(problem, skills={"Ben": "SQL"})
    (doubt,) = waiting_needs(problem, work.state.file.needs)
    assert doubt.mend(problem).needs == {"a": ("SQL",)}
    assert not list(waiting_needs(doubt.mend(problem), work.state.file.needs))


@pytest.mark.parametrize("as_list", [False, True])
def test_any_team_goes_on_to_any_new_work_with_its_own_rules(as_list):
    gone_on = 0
    for seed in range(150):
        old, other = (random_mix(k, several=True)[0] for k in (seed, seed + 1000))
        if as_list:
            old, other = (changed(p, workload=np.ones(p.workload.shape)) for p in (old, other))
        assert merged(old, old, Occasion.SAME_PERIOD, {}) == old
        bare = Problem(other.workload, max_tasks=math.inf if as_list else None)
        for new in (other, bare):
            found = merged(old, new, Occasion.SAME_PERIOD, {}, with_absent=seed % 2 == 0)
        if found and is_same_work(old, bare):
            gone_on += 1
            both = slice(min(len(old.people), len(found.people)))
            assert found.tasks == bare.tasks
            for rule in ("availability", "max_load", "carried", "existing"):
                assert getattr(found, rule)[both].tolist() == getattr(old, rule)[both].tolist()
    assert gone_on > 100


def test_work_for_only_those_who_were_away_stands_alone():
    old = Problem([[1, 2], [3, 1], [2, 2]], availability=[0, 0, 1])
    assert merged(old, Problem([[1, 2], [3, 1]]), Occasion.SAME_PERIOD, {}) is None


def test_what_the_new_file_contradicts_is_only_offered():
    work = holding(Problem([[1, None], [3, 1]], people=PEOPLE[:2], tasks=["x", "y"]))
    arrive(work, b"Name,x,y\nAna,1,2\nBen,3,1")
    assert items(work) == {"Ana cannot do y, though this list says otherwise": False}
    assert open_question(work).handover(NEWER).result()[0].problem.workload[0, 1] == 2
    answer_question(work, NEWER, {"against file": True})
    assert math.isnan(work.problem.workload[0, 1])

    work = holding(changed(WEEK, pinned={"a": "Ana", "b": "Ben"}))
    arrive(work, b"Task,Hours,Owner\na,9,Cleo\nb,1,Ben\nx,1,Ana")
    assert not items(work, NEXT)["a pinned to Ana, though this list says otherwise"]
    answer_question(work, NEXT)
    assert work.problem.pinned == {"b": "Ben"}


def test_work_in_another_unit_keeps_part_time_but_no_surplus():
    work = holding(changed(WEEK, unit="points"))
    upload(work, b"Task,Hours,Owner\nx,9,Cleo\ny,1,Ben\nz,1,Ana", NEXT)
    assert "last was in points, so this does not carry over: the carried surplus of" in work.toast
    assert (work.problem.availability[1], work.problem.carried.any()) == (0.5, False)


@pytest.mark.parametrize("names", [("W-7 a", "W-8 c"), ("a #7", "c #8")])
def test_rules_follow_tasks_whose_names_gain_or_lose_their_keys(names):
    plain = Problem([[1, None], [1, 2]], tasks=["a", "c"], pinned={"a": "Person 2"})
    keyed = merged(plain, Problem([[1, 2]] * 2, tasks=names), Occasion.SAME_PERIOD, {})
    assert (keyed.pinned, math.isnan(keyed.workload[0, 1])) == ({names[0]: "Person 2"}, True)
    assert merged(keyed, Problem([[1, 2]] * 2, tasks=["a", "c"]), Occasion.SAME_PERIOD, {}) == plain


def test_rules_follow_a_task_that_is_typed_in_another_case():
    old = Problem([[1, 2]] * 2, tasks=["Close", "Open"], pinned={"Close": "Person 2"})
    new = merged(old, Problem([[1, 2]] * 2, tasks=["close", "open"]), Occasion.SAME_PERIOD, {})
    assert new.pinned == {"close": "Person 2"}


def test_started_work_and_waiting_needs_outlast_a_reload():
    work, later = Workspace(Address()), Workspace(Address())
    upload(work, b"Task,Hours,Status,Needs,Owner\na,2,Doing,SQL,Ana\nb,1,Open,,Ben")
    browser_records.reopen(
        later, json.loads(json.dumps(browser_records.BrowserStorage().record(work)))
    )
    assert (plan_actions.started(later), list(later.state.file.needs)) == ({"a": "Ana"}, ["a"])


def test_a_new_chore_counts_as_one_like_the_rest():
    chores = Problem([[1, 1]] * 2, tasks=["a", "b"])
    rows = [Row("a", {}), Row("b", {}), Row(None, {"name": "c"})]
    assert with_tasks(chores, rows, None).problem.workload.tolist() == [[1, 1, 1]] * 2


def test_keyed_tasks_come_again_beside_one_without_a_key():
    old = Problem([[1, 2]], tasks=["W-1 a", "b"])
    new = Problem([[1, 2]], tasks=["W-1 a", "W-2 b"])
    assert recurring(old, new) == ({"W-1 a": "W-1 a", "b": "W-2 b"}, {}, [])


def test_a_record_stored_by_release_1_1_with_an_open_question_opens():
    work, path = Workspace(Address()), Path(__file__).parents[1] / "data" / "browser_v2_asking.json"
    browser_records.reopen(work, json.loads(path.read_text()))
    assert (plan_actions.started(work), list(work.state.file.needs)) == ({"b": "Ben"}, ["b"])
    assert open_question(work).likely is NEWER
    answer_question(work, NEWER, {item.key: True for item in open_question(work).items(NEWER)})
    assert not open_question(work)
    assert (work.problem.carried.tolist(), work.problem.priority[0]) == ([0, 0, 3], 2)
    plan_actions.bring_back(work, plan(work), "Ana")
    assert (work.problem.availability.tolist(), work.problem.pinned) == ([1, 0.5, 1], {"x": "Ana"})
    assert any("Status" in note for note in work.state.file.notes)


def random_list(draw):
    people = draw.sample([*PEOPLE, "Dev", "ben"], draw.randint(2, 4))
    tasks = draw.sample("abcdefg", draw.randint(3, 6))
    owners = [*people, *(draw.choice([*people, ""]) for _ in tasks)]
    rows = [f"{t},{draw.randint(1, 9)},{who}" for t, who in zip(tasks, owners, strict=False)]
    return "\n".join([f"Task,{draw.choice(['Hours'] * 4 + ['Points'])},Owner", *rows]).encode()


@pytest.mark.parametrize("seed", range(12))
def test_any_weeks_of_work_show_only_plans_that_keep_the_rules(seed):
    draw, work, plans = random.Random(seed), holding(WEEK), 0
    work.history.clear()
    for _ in range(30):
        story = settled(work).story
        shown, problem = story and story.plan, work.problem
        task, who = draw.choice(problem.tasks), draw.choice(problem.people)
        steps = [
            work.undo,
            work.redo,
            partial(periods.reopen, work),
            *(partial(periods.remove, work, period.name) for period in work.state.record),
        ]
        if shown:
            plans += 1
            assert (shown.problem, breaches(shown), shown.left_out) == (problem, [], ())
            steps += [
                partial(f, work, shown, task, who) for f in (plan_actions.pin, plan_actions.forbid)
            ]
            steps += [
                partial(f, work, shown, who)
                for f in (plan_actions.mark_away, plan_actions.bring_back)
            ]
            steps += [partial(periods.next_period, work, shown, rotate=False)]
        if (chance := draw.random()) < 0.2:
            open_file(work, "new.csv", random_list(draw))
            if confirmed := work.imports.confirm():
                open_upload(work, confirmed)
            if question := open_question(work):
                answer = draw.choice([NEXT, NEXT, NEWER, ANOTHER])
                ticks = {item.key: draw.random() < 0.7 for item in question.items(answer)}
                answer_question(work, answer, ticks)
        elif chance < 0.3:
            later = reloaded(work)
            assert (later.problem, later.state.record) == (problem, work.state.record)
        else:
            with contextlib.suppress(InputError):
                draw.choice(steps)()
    assert plans

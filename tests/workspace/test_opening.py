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
from fairness.model.periods.merging import Occasion, is_same_work, merged
from fairness.model.periods.recurring import recurring
from fairness.model.problem import changed
from fairness.workspace import browser_records, plan_actions
from fairness.workspace.address import Address
from fairness.workspace.editing.rows import Row
from fairness.workspace.editing.slips import waiting_needs
from fairness.workspace.editing.tasks import tasks_table, with_tasks
from fairness.workspace.importing import earlier_team, import_view
from fairness.workspace.importing.opening import open_file, open_upload
from fairness.workspace.workspace import Workspace
from tests.brute import random_mix
from tests.workspace.test_plan_actions import PEOPLE, holding, plan, settled


def confirmed(work, data):
    open_file(work, "new.csv", data)
    if work.imports.waiting:
        open_upload(work, work.imports.confirm())
    assert work.state.title == "new.csv"
    return work.problem


def asked(work):
    question = earlier_team.first_offer(work)
    return question and question.text


def reloaded(work):
    later = Workspace(Address())
    browser_records.reopen(
        later, json.loads(json.dumps(browser_records.BrowserStorage().record(work)))
    )
    return later


def test_the_team_goes_on_to_its_next_list_with_its_surplus_and_rules():
    rules = {"availability": [1, 1, 0.5], "max_load": {"Cleo": 4}, "skills": {"Ben": "SQL"}}
    work = holding(Problem([[9, 1, 2]] * 3, people=PEOPLE, tasks=list("abc"), **rules))
    plan_actions.forbid(work, plan(work), "c", "Ana")
    plan_actions.next_period(work, plan(work), rotate=True)
    before = work.problem
    assert "Carried from earlier periods" in settled(work).story.surplus()
    open_file(work, "next.csv", b"Task,Hours,Needs,Owner\nc,2,,Ben\nx,5,SQL,Ana\ny,4,,Dev")
    assert work.imports.waiting.doubts == [
        "In the team, but not in this list: Cleo. Remove any who have left."
    ]
    open_upload(work, work.imports.confirm())
    after = work.problem
    assert (after.people, after.tasks, work.settings.rotate) == (
        (*PEOPLE, "Dev"),
        ("c", "x", "y"),
        True,
    )
    assert after.carried.tolist() == [*before.carried, 0]
    assert (after.availability.tolist(), after.max_load[2]) == ([1, 1, 0.5, 1], 4)
    assert (plan(work).assignment["x"], math.isnan(after.workload[0, 0])) == ("Ben", True)
    plan_actions.clear_surplus(work)
    assert not work.problem.carried.any()


@pytest.mark.parametrize(
    "other", [b"Name,x,y\nAna,1,2\nBen,3,1\nCleo,2,2", b"Task,Hours,Owner\nx,5,Yan\ny,4,Zoe"]
)
def test_the_surplus_stays_out_of_other_work(other):
    work = holding(Problem([[9, 1, 2]] * 3, people=PEOPLE))
    plan_actions.next_period(work, plan(work), rotate=False)
    open_file(work, "other.csv", other)
    assert (work.state.title, work.problem.carried.any()) == ("other.csv", False)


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


def test_a_new_export_within_the_period_offers_the_teams_rules():
    work = holding(WEEK)
    alone = confirmed(work, b"Task,Hours,Owner\nb,1,ben\nc,2,Ana\nx,4,Ana")
    assert (alone.people, alone.availability.tolist()) == (("ben", "Ana"), [1, 1])
    assert asked(work) == (
        "Is this the same team as in Team? You can keep: the availability of Ben; keeping b and c "
        "apart; Ana cannot do c."
    )
    work = reloaded(work)
    earlier_team.keep(work)
    assert work.problem.people == ("Ben", "Ana")
    work = reloaded(work)
    assert asked(work) == "In Team, but not in this file: Cleo. Keep them in the team?"
    earlier_team.keep(work)
    kept = work.problem
    assert (kept.people, kept.availability.tolist()) == (tuple(PEOPLE), [1, 0.5, 1])
    assert (kept.carried.tolist(), kept.apart) == ([0, 0, 3], (("b", "c"),))
    assert kept.current == {"b": "Ben", "c": "Ana", "x": "Ana"}
    assert (plan(work).assignment["c"] != "Ana", asked(work)) == (True, None)
    work.undo()
    earlier_team.drop(work)
    assert (work.problem.people, asked(work)) == (("Ben", "Ana"), None)


NEW_WEEK = b"Task,Hours,Owner\na,9,Cleo\nb,1,Ben\nx,4,Ana\ny,3,Dev"


def test_a_no_to_the_teams_rules_ends_the_questions_and_can_be_undone():
    work = holding(WEEK)
    alone = confirmed(work, b"Task,Hours,Owner\nb,1,Ben\nx,4,Ana")
    earlier_team.drop(work)
    assert (work.problem, asked(work)) == (alone, None)
    work.undo()
    assert "same team" in asked(work)


def test_the_question_outlasts_what_ifs_and_edits_and_undoes_none_of_them():
    work = holding(changed(WEEK, availability=[40, 20, 40], max_load={"Cleo": 30}))
    confirmed(work, NEW_WEEK)
    plan_actions.mark_away(work, plan(work), "Ben")
    work.edit(changed(work.problem, max_load={"Dev": 12}), "editing")
    earlier_team.keep(work)
    kept = work.problem
    assert kept.people == ("Cleo", "Ben", "Ana", "Dev")
    assert (kept.availability.tolist(), kept.max_load[::3].tolist()) == ([40, 0, 40, 40], [30, 12])
    plan_actions.bring_back(work, plan(work), "Ben")
    assert work.problem.availability.tolist() == [40, 20, 40, 40]


def test_the_question_outlasts_a_corrected_export():
    work = holding(WEEK)
    for data in (NEW_WEEK, NEW_WEEK.replace(b"x,4", b"x,5")):
        confirmed(work, data)
    assert asked(work).startswith("Is this the same team as in the earlier files?")
    earlier_team.keep(work)
    assert work.problem.availability.tolist() == [1, 0.5, 1, 1]


def test_a_rule_that_the_user_drops_raises_no_question():
    work = next_period(WEEK)
    confirmed(work, NEW_WEEK)
    work.edit(changed(work.problem, availability=None), "editing")
    assert asked(work) is None


def test_a_kind_of_rule_that_the_file_has_is_not_offered():
    work = holding(Problem([[1, 2], [3, 1]], people=PEOPLE[:2], availability=[1, 0.5]))
    confirmed(work, b"Name,x,y,FTE\nAna,1,2,0.8\nBen,3,1,1")
    assert asked(work) is None


def test_whoever_was_marked_away_meanwhile_comes_back_on_the_files_own_scale():
    work = holding(Problem([[1, 2]] * 3, people=PEOPLE, max_load={"Ana": 9}))
    confirmed(work, b"Name,x,y,Hours per week\nAna,1,1,40\nBen,1,1,20\nCleo,1,1,40")
    plan_actions.mark_away(work, plan(work), "Ben")
    earlier_team.keep(work)
    plan_actions.bring_back(work, plan(work), "Ben")
    assert (work.problem.availability.tolist(), work.problem.max_load[0]) == ([40, 20, 40], 9)


def test_a_recent_team_that_is_not_on_screen_is_offered():
    record, work = browser_records.BrowserStorage().record(holding(WEEK)), Workspace(Address())
    confirmed(work, NEW_WEEK)
    assert browser_records.team_to_find(work)["people"] == ["Cleo", "Ben", "Ana", "Dev"]
    browser_records.offer_earlier(work, record)
    assert browser_records.team_to_find(work) is None
    earlier_team.keep(work)
    assert work.problem.carried.tolist() == [3, 0, 0, 0]


def test_the_warning_about_a_leaver_stays_until_the_team_is_edited():
    work = next_period(WEEK)
    open_file(work, "next.csv", b"Task,Hours,Owner\nx,,Ana\ny,4,Ben")
    work.imports.change(unsized=1.0)
    work.imports.set_role("$B", "workload")
    assert "not in this list: Cleo" in work.imports.waiting.doubts[0]
    work.imports.change(people="Ana, Ben")
    assert work.imports.waiting.doubts == []


def test_a_files_notes_outlast_a_reload_and_a_second_reading_is_the_same_team():
    work = Workspace(Address())
    confirmed(work, b"Task,Hours,Owner\na,2,Ana\nb,7,Ben\nTotal,9,")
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


@pytest.mark.parametrize("names", [("Yan", "Zoe"), ("Ana", "Ben")])
def test_nothing_is_offered_to_another_team_or_where_there_is_nothing_to_keep(names):
    work = Workspace(Address()) if "Ana" in names else holding(WEEK)
    for _ in range(2):
        confirmed(work, "Task,Hours,Owner\nx,5,{}\ny,4,{}".format(*names).encode() + b"\n")
        assert asked(work) is None


def test_the_next_periods_list_shows_the_team_which_can_be_edited():
    work = holding(WEEK)
    plan_actions.next_period(work, plan(work), rotate=False)
    open_file(work, "next.csv", b"Task,Hours,Owner\nx,,Ana\ny,4,Ben\nz,2,Dev")
    assert import_view.people_text(work.imports.waiting) == "Ana, Ben, Cleo, Dev"
    work.imports.change(unsized=1.0, people="Ana, Ben (50%), Kim")
    assert work.imports.waiting.strangers == ["Dev"]
    assert import_view.people_text(work.imports.waiting, ["Dev"]) == "Ana, Ben (50%), Kim, Dev"
    open_upload(work, work.imports.confirm())
    assert work.problem.people == ("Ana", "Ben", "Kim")
    assert work.problem.availability.tolist() == [1, 0.5, 1]


def test_a_rule_never_passes_between_tasks_that_share_a_name():
    work = Workspace(Address())
    confirmed(work, b"Task,Hours,Owner\nTest,2,Ana\nTest,1,Ben\nPay,3,Ben\nHire,4,Ana\nFile,2,Ana")
    for task in ("Test", "Pay"):
        plan_actions.forbid(work, plan(work), task, "Ana")
    plan_actions.next_period(work, plan(work), rotate=False)
    after = confirmed(work, b"Task,Hours,Owner\nTest,1,Ana\nPay,3,Ben")
    assert [math.isnan(cell) for cell in after.workload[0]] == [False, True]
    assert "Rules on Test are dropped" in work.toast


def test_a_files_needs_wait_for_the_teams_skills():
    work = Workspace(Address())
    problem = confirmed(work, b"Task,Hours,Needs,Owner\na,2,SQL,Ana\nb,1,,Ben")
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


def next_period(problem):
    work = holding(problem)
    plan_actions.next_period(work, plan(work), rotate=False)
    return work


def test_what_the_new_file_contradicts_is_only_offered():
    work = next_period(Problem([[1, None], [3, 1]], people=PEOPLE[:2], tasks=["x", "y"]))
    assert confirmed(work, b"Name,x,y\nAna,1,2\nBen,3,1").workload[0, 1] == 2
    assert asked(work) == "This file goes against Team. You can keep: Ana cannot do y."
    earlier_team.keep(work)
    assert math.isnan(work.problem.workload[0, 1])

    work = next_period(changed(WEEK, pinned={"a": "Ana", "b": "Ben"}))
    assert confirmed(work, b"Task,Hours,Owner\na,9,Cleo\nb,1,Ben\nx,1,Ana").pinned == {"b": "Ben"}
    assert asked(work).endswith(": a pinned to Ana.")


def test_work_in_another_unit_is_offered_part_time_but_no_surplus():
    work = next_period(changed(WEEK, unit="points"))
    confirmed(work, b"Task,Hours,Owner\nx,9,Cleo\ny,1,Ben\nz,1,Ana")
    assert "last was in points, so this does not carry over: the carried surplus of" in work.toast
    earlier_team.keep(work)
    assert (work.problem.availability[1], work.problem.carried.any()) == (0.5, False)


@pytest.mark.parametrize("names", [("W-7 a", "W-8 c"), ("a #7", "c #8")])
def test_rules_follow_tasks_whose_names_gain_or_lose_their_keys(names):
    plain = Problem([[1, None], [1, 2]], tasks=["a", "c"], pinned={"a": "Person 2"})
    keyed = merged(plain, Problem([[1, 2]] * 2, tasks=names), Occasion.SAME_PERIOD, {})
    assert (keyed.pinned, math.isnan(keyed.workload[0, 1])) == ({names[0]: "Person 2"}, True)
    assert merged(keyed, Problem([[1, 2]] * 2, tasks=["a", "c"]), Occasion.SAME_PERIOD, {}) == plain


def test_started_work_and_waiting_needs_outlast_a_reload():
    work, later = Workspace(Address()), Workspace(Address())
    confirmed(work, b"Task,Hours,Status,Needs,Owner\na,2,Doing,SQL,Ana\nb,1,Open,,Ben")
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
    for _ in range(3):
        earlier_team.keep(work)
    assert not asked(work)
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
            *(partial(f, work) for f in (earlier_team.keep, earlier_team.drop)),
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
            steps += [partial(plan_actions.next_period, work, shown, rotate=False)]
        if (chance := draw.random()) < 0.2:
            open_file(work, "new.csv", random_list(draw))
            if upload := work.imports.confirm():
                open_upload(work, upload)
        elif chance < 0.3:
            later = reloaded(work)
            assert (later.problem, asked(later)) == (problem, asked(work))
        else:
            with contextlib.suppress(InputError):
                draw.choice(steps)()
    assert plans

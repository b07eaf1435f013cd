"""A user's steps, and the plan that each puts on screen."""

import contextlib
import json
import math
import random

import pytest

from fairness import InputError, Problem, solve
from fairness.model.breaches import breaches
from fairness.model.changing import changed, renamed
from fairness.model.plan import plan_from
from fairness.reading.saved.format import Saved
from fairness.workspace import browser_records, periods, plan_actions
from fairness.workspace.address import Address
from fairness.workspace.importing.opening import open_file, open_saved
from fairness.workspace.searching import showing
from fairness.workspace.state import Origin, Selection
from fairness.workspace.workspace import Workspace
from tests.deadlines import wait_until

SIZES = {"a": 8, "b": 7, "c": 6, "d": 5, "e": 4, "f": 3, "g": 2, "h": 1}
PEOPLE = ["Ana", "Ben", "Cleo"]
TODAY = dict(zip(SIZES, ["Ana"] * 4 + ["Ben"] * 2 + ["Cleo"] * 2, strict=True))
LOPSIDED = Problem([list(SIZES.values())] * 3, people=PEOPLE, tasks=list(SIZES), current=TODAY)
MATRIX = Problem(
    [[4, 6, 3, 5, 2, 7], [5, 2, 4, 4, 6, 3], [7, 5, 6, 2, 3, 4]],
    people=PEOPLE,
    tasks=list("abcdef"),
)


def holding(problem):
    work = Workspace(Address())
    open_saved(work, Saved(problem, title="Team"))
    return work


def settled(work):
    def once_the_searches_end():
        work.jobs.begin_page()
        shown = showing.now(work)
        return None if shown.running else shown

    return wait_until(once_the_searches_end)


def plan(work):
    return settled(work).story.plan


def someone_else(shown, task):
    return next(person for person in shown.loads if person != shown.assignment[task])


def test_the_slider_starts_at_the_fewest_moves_that_get_most_of_the_gain():
    work = holding(LOPSIDED)
    shown = settled(work)
    assert [(p.moves, p.unfairness) for p in shown.curve] == [(0, 302), (1, 62), (2, 2), (3, 0)]
    assert shown.story.headline() == "Moving 2 tasks brings the busiest load from 26 to 13."
    assert shown.story.verdict == "Proven: no plan with at most 2 moves is fairer."
    work.set_settings(max_moves=1)
    assert plan(work).unfairness == 62
    plan_actions.plan_afresh(work)
    assert plan(work).unfairness == 0


def test_a_first_what_if_makes_the_plan_on_screen_todays():
    work = holding(changed(MATRIX, availability=[1, 1, 0.5]))
    before = plan(work)
    plan_actions.mark_away(work, before, "Cleo")
    story = settled(work).story
    assert work.problem.current == before.assignment
    assert {c.task for c in story.changes.handovers} == {
        task for task, who in before.assignment.items() if who == "Cleo"
    }
    plan_actions.bring_back(work, story.plan, "Cleo")
    assert work.problem.availability.tolist() == [1, 1, 0.5]


def test_a_what_if_replans_from_the_plan_on_screen_and_counts_moves_from_today():
    work = holding(LOPSIDED)
    even = {"Ana": "bfg", "Ben": "cdh", "Cleo": "ae"}
    other = plan_from(LOPSIDED, {task: who for who, tasks in even.items() for task in tasks})
    assert (other.unfairness, other.moves) == (0, 7)
    work.select(Selection(other, "Chosen plan", ""), "choosing")
    plan_actions.pin(work, other, "a", other.assignment["a"])
    plan_actions.unpin(work, plan(work), "a")
    assert plan(work).assignment == other.assignment
    assert work.problem.current == TODAY
    shown = settled(work)
    assert ("Proven" in shown.story.verdict, shown.better.plan.unfairness) == (False, 0)
    showing.take_better(work, shown.better)
    assert plan(work).moves < other.moves - 1


def test_a_limit_on_moves_that_is_too_low_says_how_many_are_needed():
    work = holding(changed(LOPSIDED, max_load=14))
    assert "Today's plan breaks a rule: Ana carries 26" in settled(work).story.broken_today()
    work.set_settings(max_moves=1)
    assert settled(work).error._remedies["max_moves"] == 2


def test_moves_by_hand_survive_a_rename_and_a_look_at_another_goal():
    work = holding(MATRIX)
    plan_actions.move(work, plan(work), "a", taker := someone_else(plan(work), "a"))
    edited = plan(work)
    work.set_settings(goal="lightest")
    assert plan(work).assignment["a"] == taker
    assert "keeps your move by hand" in settled(work).story.verdict
    work.set_settings(goal="fairest")
    assert plan(work) == edited
    work.edit(
        renamed(MATRIX, {taker: "Zoë"}, {"a": "z"}),
        "renaming",
        people={taker: "Zoë"},
        tasks={"a": "z"},
    )
    assert plan(work).assignment["z"] == "Zoë"
    assert list(plan(work).loads.values()) == list(edited.loads.values())
    work.edit(changed(work.problem, existing=[3, 0, 1]), "editing")
    assert plan(work).assignment["z"] == "Zoë"
    plan_actions.forbid(work, plan(work), "z", "Zoë")
    assert settled(work).dropped == ["z"]


def test_a_rename_moves_no_task():
    work = holding(LOPSIDED)
    moves = plan(work).moves
    work.edit(renamed(LOPSIDED, {"Ana": "Anna"}), "renaming", people={"Ana": "Anna"})
    assert (plan(work).moves, settled(work).story.changes.handovers) == (moves, [])


def test_undo_and_redo_bring_back_the_very_plans():
    work, plans = holding(MATRIX), []
    for step in (
        lambda p: plan_actions.move(work, p, "b", someone_else(p, "b")),
        lambda p: plan_actions.mark_away(work, p, "Ana"),
    ):
        plans.append(plan(work))
        step(plans[-1])
    plans.append(plan(work))
    for take, expected in ((work.undo, 1), (work.undo, 0), (work.redo, 1), (work.redo, 2)):
        take()
        assert plan(work).assignment == plans[expected].assignment


def test_a_plan_under_the_hand_stays_and_a_better_one_is_offered():
    work = holding(MATRIX)
    best, rough = plan(work), solve(MATRIX, "lightest")
    work.screen.drawn.insert(0, work.on_screen._replace(plan=rough, origin=Origin.SEARCHING))
    assert showing.plan_acted_on(work, showing.token(rough)) == rough
    shown = settled(work)
    assert (shown.story.plan, shown.better.plan) == (rough, best)
    assert "Not proven" in shown.story.verdict
    showing.search_longer(work)
    assert plan(work) == best


@pytest.mark.parametrize("seed", range(12))
def test_no_run_of_steps_shows_a_broken_rule_or_loses_the_plan_on_a_reload(seed):
    rng = random.Random(seed)
    rules = rng.choice([{}, {"max_load": 16}, {"apart": [["a", "b"]], "together": [["c", "d"]]}])
    work = holding(changed(rng.choice([LOPSIDED, MATRIX]), **rules))
    for _ in range(10):
        if (story := settled(work).story) is None:
            work.undo()
            continue
        now, limit = story.plan, work.settings.max_moves
        assert not breaches(now, rotate=work.settings.rotate)
        assert not now.left_out
        assert now.moves <= (math.inf if limit is None else limit)
        later = Workspace(Address())
        browser_records.reopen(
            later, json.loads(json.dumps(browser_records.BrowserStorage().record(work)))
        )
        assert (later.problem, later.settings) == (work.problem, work.settings)
        assert (later.on_screen.plan.assignment, later.overrides.by_hand) == (
            now.assignment,
            work.overrides.by_hand,
        )
        task, person = rng.choice(work.problem.tasks), rng.choice(PEOPLE)
        act, *details = rng.choice(
            [
                (plan_actions.move, now, task, person),
                (plan_actions.move, now, task, person),
                (plan_actions.pin, now, task, person),
                (plan_actions.forbid, now, task, person),
                (plan_actions.mark_away, now, person),
                (plan_actions.bring_back, now, person),
                (plan_actions.plan_afresh,),
                (lambda w, p: periods.next_period(w, p, rotate=seed % 2 == 0), now),
                (lambda w, n: plan_actions.switch(w, "limiting", max_moves=n), rng.randrange(4)),
                (
                    lambda w, g: plan_actions.switch(w, "aiming", goal=g),
                    rng.choice(["lightest", "lowest-peak"]),
                ),
            ]
        )
        with contextlib.suppress(InputError):
            act(work, *details)


@pytest.mark.parametrize(
    "record", [None, [], {}, {"workbook": 5}, {"workbook": "AAAA"}, {"workbook": "MSwyCjMsNA=="}]
)
def test_a_damaged_record_changes_nothing(record):
    work = holding(MATRIX)
    with pytest.raises(InputError, match="cannot be opened"):
        browser_records.reopen(work, record)
    assert work.problem == MATRIX


def test_someone_who_comes_back_has_their_tasks_again():
    work = holding(LOPSIDED)
    before = plan(work)
    plan_actions.mark_away(work, before, "Ben")
    plan_actions.bring_back(work, plan(work), "Ben")
    assert (plan(work).assignment, plan(work).moves) == (before.assignment, 2)


def test_started_tasks_are_pinned_in_one_step_unless_their_owner_cannot_keep_them():
    work = Workspace(Address())
    rows = ["a,8,In Progress,Ana", "b,7,To Do,Ana", "c,1,in review,Ben", "d,2,Doing,Cleo"]
    open_file(work, "list.csv", "\n".join(["Task,Hours,Status,Owner", *rows]).encode())
    assert plan_actions.started(work) == {"a": "Ana", "c": "Ben", "d": "Cleo"}
    plan_actions.mark_away(work, plan(work), "Cleo")
    plan_actions.pin_started(work)
    assert (work.problem.pinned, plan_actions.started(work)) == ({"a": "Ana", "c": "Ben"}, {})
    assert plan(work).assignment == {"a": "Ana", "b": "Ben", "c": "Ben", "d": "Ana"}


def test_a_pin_that_a_what_if_drops_is_named():
    work = holding(changed(LOPSIDED, pinned={"a": "Ana", "b": "Ana", "e": "Ben"}))
    plan_actions.mark_away(work, plan(work), "Cleo")
    assert work.toast is None
    plan_actions.bring_back(work, plan(work), "Cleo")
    plan_actions.mark_away(work, plan(work), "Ana")
    assert work.toast == "No longer pinned: a (Ana) and b (Ana)."
    plan_actions.forbid(work, plan(work), "e", "Ben")
    assert work.toast == "No longer pinned: e (Ben)."


def test_away_and_straight_back_shows_the_very_plan_of_before():
    work = holding(changed(LOPSIDED, current={"a": "Ana", "b": "Ben"}))
    job = showing.another_job(work, settled(work))
    job.wait(30)
    showing.show_another(work, job.result)
    before = plan(work)
    plan_actions.mark_away(work, before, "Ben")
    plan_actions.bring_back(work, plan(work), "Ben")
    assert plan(work).assignment == before.assignment


def test_a_rota_gives_everyone_a_turn():
    work = holding(
        Problem([[1] * 4] * 4, current={f"Task {k}": f"Person {k}" for k in range(1, 5)})
    )
    turns = set()
    for _ in range(8):
        turns.add(plan(work).assignment["Task 1"])
        periods.next_period(work, plan(work), rotate=True)
    assert len(turns) == 4


def test_the_slider_starts_at_no_move_where_moves_gain_next_to_nothing():
    sizes, today = [[100, 3, 2, 2]] * 3, ["Person 1", "Person 2", "Person 2", "Person 3"]
    shown = settled(
        holding(Problem(sizes, current={f"Task {k}": w for k, w in enumerate(today, 1)}))
    )
    assert (shown.story.plan.moves, shown.curve[-1].moves) == (0, 1)


@pytest.mark.parametrize("problem", [LOPSIDED, MATRIX])
def test_a_rule_that_the_plan_already_keeps_moves_nothing(problem):
    work = holding(problem)
    plan_actions.forbid(work, plan(work), "b", plan(work).assignment["b"])
    before = plan(work).assignment
    for task, person in before.items():
        plan_actions.forbid(work, plan(work), task, someone_else(plan(work), task))
        plan_actions.pin(work, plan(work), task, person)
        assert plan(work).assignment == before
    assert work.problem.pinned == before


def test_a_pin_on_a_task_that_was_left_out_brings_it_in():
    work = holding(changed(LOPSIDED, max_load=9))
    plan_actions.switch(work, "leaving out", partial=True)
    task = plan(work).left_out[0]
    plan_actions.pin(work, plan(work), task, "Cleo")
    assert plan(work).assignment[task] == "Cleo"


def test_whoever_comes_back_has_their_pins_again_unless_those_have_been_settled_since():
    work, later = holding(changed(LOPSIDED, pinned=dict.fromkeys("abc", "Ana"))), holding(MATRIX)
    plan_actions.mark_away(work, plan(work), "Ana")
    plan_actions.pin(work, plan(work), "a", "Ben")
    plan_actions.forbid(work, plan(work), "b", "Ana")
    browser_records.reopen(
        later, json.loads(json.dumps(browser_records.BrowserStorage().record(work)))
    )
    plan_actions.bring_back(later, plan(later), "Ana")
    assert later.problem.pinned == {"a": "Ben", "c": "Ana"}
    assert plan(later).assignment["c"] == "Ana"

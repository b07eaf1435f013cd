"""Wishes and times on the dashboard and in the command."""

import json
from datetime import datetime

import pytest

from fairness import Problem, solve
from fairness.cli import main
from fairness.model.changing import changed
from fairness.model.plan import plan_from
from fairness.model.problem import timeline
from fairness.model.times.slots import shown as times_text
from fairness.reading.columns.notes import still_true
from fairness.report.message import message
from fairness.report.story import Story
from fairness.report.wishes import Wishes
from fairness.workspace import plan_actions
from fairness.workspace.address import Address
from fairness.workspace.editing import measures, wishes_and_times
from fairness.workspace.editing.rows import Row
from fairness.workspace.editing.tasks import tasks_table, with_tasks
from fairness.workspace.importing.import_view import file_remarks
from fairness.workspace.importing.opening import open_file, open_upload
from fairness.workspace.questions import About, open_questions
from fairness.workspace.workspace import Workspace
from tests.workspace.helpers import reloaded, start_next_period, upload
from tests.workspace.test_plan_actions import holding, plan, settled

NAMES = {"people": ["Ana", "Ben"], "tasks": list("abcd")}
# Even loads meet 2 wishes. A third gives loads of 10 and 6, and all four give 11 and 5.
PRICED = Problem([[6, 5, 3, 2]] * 2, preferences=[[2, 2, 0, 0], [0, 0, 1, 1]], **NAMES)


@pytest.mark.parametrize(
    ("scores", "anas", "said"),
    [
        (
            [[2, 1, 0, 0], [2, 0, 1, 0]],
            "ab",
            "3 of 4 wishes met; everyone has a first or second choice.",
        ),
        ([[1, 1, 0, 0], [1, 0, 0, -1]], "ab", "2 of 3 wishes met, 1 unwanted task; Ben gets none."),
        ([[1, 0, 0, 0], [0, 1, 1, 0]], "ab", "2 of 3 wishes met; everyone has at least one."),
        ([[5, 4, 1, 1], [1, 1, 1, 3]], "ab", "3 of 3 wishes met; everyone has their first choice."),
        # Ben wants two tasks alike, so he has no first choice.
        ([[2, 1, 0, 0], [0, 0, 1, 1]], "ab", "4 of 4 wishes met; everyone has at least one."),
        ([[0, 0, -1, 0], [0, 0, 0, 0]], "ab", "Nobody has an unwanted task."),
    ],
)
def test_wishes_in_peoples_terms(scores, anas, said):
    problem = Problem([[1] * 4] * 2, preferences=scores, **NAMES)
    shown = plan_from(problem, {task: "Ana" if task in anas else "Ben" for task in "abcd"})
    assert Wishes(shown).sentence() == said


def test_the_slider_starts_at_the_most_wishes_that_keep_the_loads_about_even():
    work = holding(PRICED)
    assert (plan(work).unfairness, plan(work).preference) == (0, 3)
    assert [each.preference for each in settled(work).wishes] == [3, 4, 6]
    work.set_settings(min_preference=6)
    assert plan(work).loads == {"Ana": 11, "Ben": 5}
    assert "that meets wishes as well" in settled(work).story.verdict
    assert reloaded(work).settings.min_preference == 6
    plan_actions.move(work, plan(work), "b", "Ben")
    assert work.settings.min_preference == 4

    # A gap of 2 in 1,000 is about even.
    near = Problem([[500, 500, 501, 499]] * 2, preferences=[[1, 0, 1, 0], [0, 1, 0, 1]], **NAMES)
    assert (solve(near).preference, plan(holding(near)).preference) == (2, 4)


def test_an_absence_is_covered_even_if_wishes_are_lost():
    work = holding(PRICED)
    work.set_settings(min_preference=6)
    plan_actions.mark_away(work, plan(work), "Ben")
    assert plan(work).loads == {"Ana": 16}


def test_wishes_are_marked_on_a_card_and_typed_on_the_team_page():
    work = holding(PRICED)
    plan_actions.mark_wish(work, "c", "Ana", 1)
    plan_actions.mark_wish(work, "a", "Ben", -1)
    row = tasks_table(work.problem, None).rows
    assert (row["c"]["wanted"], row["a"]["unwanted"]) == ("Ana (2); Ben", "Ben")
    rows = [Row("c", {"wanted": "ben (3)", "unwanted": "Ana"}), Row("a", {"unwanted": ""})]
    assert with_tasks(work.problem, rows, None).problem.preferences.tolist() == [[-1, 2], [3, 0]]


def test_the_command_says_how_many_more_are_to_be_had(tmp_path, capfd):
    (tasks := tmp_path / "tasks.csv").write_text(
        "Task,Hours,Prefers\na,6,Ana\nb,5,Ana\nc,3,Ben\nd,2,Ben"
    )
    flags = [str(tasks), "--people", "Ana,Ben", "--role", "Prefers=prefers"]

    def printed(command, *more):
        assert main([command, *flags, *more]) == 0
        return capfd.readouterr().out

    said = printed("solve")
    assert "2 of 4 wishes met" in said
    assert "2 more wishes can be met, with loads from 5 to 11. Add --min-preference 4" in said
    assert (
        json.loads(printed("solve", "--min-preference", "4", "--json"))["plan"]["preference"] == 4
    )
    assert [line.split(",")[0] for line in printed("frontier", "--csv").split()] == [
        "preference",
        "2",
        "3",
        "4",
    ]
    assert main(["solve", *flags, "--min-preference", "5"]) == 1
    assert "--min-preference 4" in capfd.readouterr().err


SHIFTS = """Shift,Date,Start,End,Owner
Night,{0}/4/2026,22:00,06:00,Ana
Early,{1}/4/2026,06:00,14:00,Ana
Late,{0}/4/2026,14:00,22:00,Ben
"""


def test_times_are_offered_asked_about_once_and_used_for_the_next_list():
    work = Workspace(Address())
    upload(work, SHIFTS.format(3, 4))
    work = reloaded(work)
    assert (wishes_and_times.offers_times(work), work.problem.times) == (True, {})
    wishes_and_times.use_times(work, True)
    (question,) = open_questions(work, About.PLAN)
    question.answers["The day is first"]()
    assert work.problem.times["Night"] == ((datetime(2026, 4, 3, 22), datetime(2026, 4, 4, 6)),)
    wishes_and_times.use_durations(work)
    wishes_and_times.set_rest(work, 1)
    shown = plan(work)
    assert shown.assignment["Early"] == shown.assignment["Late"] != shown.assignment["Night"]
    assert "- Fri 3 Apr 14:00–22:00, Late: 8\n- Sat 4 Apr 06:00" in message(Story(shown, "Plan"))

    work = reloaded(work)
    later = start_next_period(work, shown, SHIFTS.format(10, 11))
    assert (later.times["Late"][0][0], later.rest, later.unit) == (
        datetime(2026, 4, 10, 14),
        1,
        "hours",
    )
    plan_actions.mark_unavailable(work, plan(work), "Ana", "11 Apr 8:00-12:00")
    assert plan(work).assignment["Early"] == "Ben"
    wishes_and_times.use_times(work, False)
    assert (work.problem.times, wishes_and_times.offers_times(work)) == ({}, True)


def test_terms_stay_apart_while_they_are_evened_out():
    work = Workspace(Address())
    rows = [
        f"c{k},{['Autumn', 'Spring'][k % 2]},Mon 9-11,2,{['Ana', 'Ben'][k // 2]}" for k in range(4)
    ]
    text = "\n".join(["Course,Term,Time,Hours,Owner", *rows])
    upload(work, text)
    wishes_and_times.use_times(work, True)
    measures.tick(work, ["Term"])
    times = work.problem.times
    later = start_next_period(work, plan(work), text)
    assert (later.times, [m.name for m in later.measures]) == (times, ["Autumn", "Spring"])
    assert times["c0"] != times["c1"]


def test_a_lists_own_wishes_take_one_click_and_a_form_is_known_on_upload():
    work = Workspace(Address())
    upload(work, "Task,Hours,Owner,Avoids\na,1,Ana,Ana\nb,1,Ben,\nc,2,Ben,")
    assert wishes_and_times.offers_wishes(work)
    wishes_and_times.use_wishes(work)
    assert work.problem.preferences.tolist() == [[-1, 0, 0], [0, 0, 0]]
    open_file(work, "answers.csv", b"Name,First choice,Second choice\nBen,a,c\nAna,b,\nZed,b,a")
    assert work.problem.preferences.tolist() == [[0, 2, 0], [2, 0, 1]]
    assert "Zed" in next(open_questions(work, About.PLAN)).text


def timed(text):
    work = Workspace(Address())
    upload(work, text)
    wishes_and_times.use_times(work, True, day_first=True)
    return work


def rota(month):
    shifts = (("Day", "08:00-20:00", "Ana"), ("Night", "20:00-08:00", "Ben"))
    rows = (
        f"{name},{day}/{month}/2027,{hours},{who}\n"
        for day in (1, 3, 5, 7)
        for name, hours, who in shifts
    )
    return "Task,Date,Time,Owner\n" + "".join(rows)


COURSES = """Course,Hours,Term,Days,Time,Owner
Logic,2,Autumn,Mon,14:00-16:00,Ana
Optics,2,Spring,Tue,11-1,Ben
Poetry,2,Spring,Wed,22-6,Ana
"""


def test_hours_across_noon_stay_in_the_day_beside_a_24_hour_clock():
    times = timeline(timed(COURSES).problem).times
    assert times_text(times["Optics"]) == "Spring, Tue 11:00–13:00"
    assert times_text(times["Poetry"]) == "Spring, Wed 22:00–06:00"


@pytest.mark.parametrize(
    ("text", "typed", "read"),
    [
        (COURSES, "Spring", "Spring"),
        (COURSES, "Fri (term: Autumn)", "Autumn, Fri"),
        (rota(3), "5/3", "Fri 5 Mar"),
        (rota(3), "3-6, 10 March", "Wed 3 Mar to Sat 6 Mar; Wed 10 Mar"),
    ],
)
def test_days_away_are_typed_as_they_are_written_in_a_file(text, typed, read):
    work = timed(text)
    plan_actions.mark_unavailable(work, plan(work), "Ana", typed)
    assert times_text(timeline(work.problem).unavailable["Ana"]) == read


def test_nights_are_evened_out_where_the_shift_is_the_tasks_name():
    work = timed(rota(3))
    measures.tick(work, ["Kind of task"])
    plan_actions.plan_afresh(work)
    assert plan(work).measures["Night"] == {"Ana": 2, "Ben": 2}
    work = reloaded(work)
    april = start_next_period(work, plan(work), rota(4))
    assert {m.name: sum(m.amounts) for m in april.measures} == {"Day": 4, "Night": 4}


def test_no_note_says_that_a_column_in_use_is_unused_or_that_hours_count_as_one():
    work = timed(rota(3))
    file = work.state.file
    assert any(note.startswith("Not used") for note in file.notes)

    def shown(work):
        return " ".join(still_true(work.state.file.notes, work.problem, work.state.file.columns))

    assert "Not used" not in shown(work) and "No task has a size" in shown(work)
    wishes_and_times.use_durations(work)
    for now in (work, reloaded(work)):
        assert "Not used" not in shown(now) and "No task has a size" not in shown(now)
    start_next_period(work, plan(work), rota(4))
    assert work.problem.unit == "hours"
    assert "counts as 1" not in file_remarks(work)[1]


def test_the_numbers_of_beds_are_not_offered_as_a_measure():
    work = Workspace(Address())
    rows = (f"P{k},{k % 3 + 1},{401 + k},{k % 2},{('Ana', 'Ben')[k % 2]}\n" for k in range(8))
    upload(work, "Task,Hours,Bed,Isolation,Owner\n" + "".join(rows))
    assert [choice.label for choice in measures.choices(work)] == ["Isolation", "Number of tasks"]


def test_nights_still_count_when_the_next_list_takes_its_names_from_the_shift(tmp_path, capsys):
    shifts, book = tmp_path / "shifts.csv", str(tmp_path / "team.xlsx")
    shifts.write_text("Shift,Hours\n" + "Day,8\nNight,12\n" * 2)
    main(["solve", str(shifts), "--people", "Ana,Ben", "--role", "Shift=kind", "--out", book])
    capsys.readouterr()
    main(["solve", str(shifts), "--current", book, "--next-period", "--json"])
    assert json.loads(capsys.readouterr().out)["plan"]["measures"]["Night"] == {"Ana": 1, "Ben": 1}


@pytest.mark.parametrize("more", ["", ",yes"])
def test_a_plain_rota_is_a_list_of_shifts(more):
    rows = [
        f"2027-03-0{day},{shift}{more}"
        for day in (1, 2)
        for shift in ("Day,08:00,20:00", "Night,20:00,08:00")
    ]
    work = Workspace(Address())
    open_file(
        work, "rota.csv", "\n".join([f"Date,Shift,Start,End{more and ',Senior'}", *rows]).encode()
    )
    work.imports.change(people="Ana, Ben")
    open_upload(work, work.imports.confirm())
    wishes_and_times.use_times(work, True)
    assert (work.problem.people, len(work.problem.times)) == (("Ana", "Ben"), 4)


def test_a_form_may_leave_out_titles_and_accents_and_give_a_code_from_the_list():
    work = Workspace(Address())
    courses = "Code,Module,Hours,Owner\nG1,Rivers,4,Dr Lucía Paz\nG2,Maps,3,Prof. Ken Ito\n"
    upload(work, courses + "G3,Soils,2,Dr Ruth Adler\n")
    form = "Your name,First choice\nlucia paz,g2\nKen,Soils\nMs Adler,G1\n"
    open_file(work, "answers.csv", form.encode())
    assert not (work.imports.waiting or work.screen.doubts)
    assert work.problem.preferences.tolist() == [[0, 1, 0], [0, 0, 1], [1, 0, 0]]


def test_a_heading_that_asks_a_question_gives_a_measure_a_plain_name():
    work = Workspace(Address())
    upload(work, "Task,Hours,Owner,Night?\nA,8,Ana,Y\nB,8,Ana,Y\nC,7,Ben,\nD,6,Ben,\n")
    measures.tick(work, ["Night?"])
    for each in (work, reloaded(work)):
        assert [measure.name for measure in each.problem.measures] == ["Night"]
        assert measures.choices(each)[0].names == ("Night",)


def test_a_staff_sheets_caps_are_not_ignored_in_silence():
    work = Workspace(Address())
    shifts = b"Task,Hours,Night?\nA,8,Y\nB,8,Y\nC,7,\nD,6,\n"
    open_file(work, "shifts.csv", shifts, team=b"Name,FTE,Max nights\nAna,1,0\nBen,1,\n")
    assert measures.unused_limits(work) == {"Max nights": "Night?"}
    measures.tick_too(work, "Night?")
    assert work.problem.measures[0].limit[0] == 0 and not measures.unused_limits(work)


def test_an_edit_says_when_it_puts_the_wishes_slider_back():
    work = holding(PRICED)
    work.edit(changed(PRICED, existing=[1, 0]), "editing")
    assert work.toast is None
    work.set_settings(min_preference=6)
    work.edit(PRICED, "editing")
    assert work.settings.min_preference is None and "wishes slider" in work.toast

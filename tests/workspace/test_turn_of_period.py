"""Times across two periods, and the words for a surplus that many people carry."""

from fairness import Problem
from fairness.model.periods.carry_over import who_is_ahead
from fairness.model.periods.merging import Occasion
from fairness.model.plan import plan_from
from fairness.model.problem import timeline
from fairness.model.times.slots import written
from fairness.reading.next_period import REST_OWED, Handover, closed
from fairness.reading.saved.format import Saved

FIRST = {"Late": "2027-01-10 13:00-21:00", "Night": "2027-01-10 21:00-07:30 +1"}
SECOND = {"Early": "2027-01-11 07:00-14:00", "Evening": "2027-01-11 19:00-23:00"}


def shifts(times, **rules):
    return Problem([[8, 8]] * 2, people=["Ana", "Ben"], tasks=list(times), times=times, **rules)


def handover(new, **rules):
    """Ana had the late shift, and Ben the night."""
    old = shifts(FIRST, **rules)
    earlier = closed(Saved(old, plan=plan_from(old, {"Late": "Ana", "Night": "Ben"})))
    return Handover(earlier, Saved(new), Occasion.NEXT_PERIOD)


def time_off(step, ticks=None):
    own = timeline(step.result(ticks)[0].problem).unavailable
    return {who: written(slots) for who, slots in own.items()}


def test_a_night_that_runs_into_the_next_period_keeps_its_person_from_the_early_shift():
    step = handover(shifts(SECOND))
    assert time_off(step) == {"Ben": "2027-01-11 07:00-07:30"}
    assert [item.text for item in step.items if "Ben" in item.text] == [
        "No task too soon after the last period's: Ben is free from Mon 11 Jan at 07:30"
    ]
    assert time_off(step, {REST_OWED: False}) == {}


def test_the_rest_between_tasks_holds_across_periods():
    assert time_off(handover(shifts(SECOND), rest=11)) == {
        "Ana": "2027-01-11 07:00-08:00",
        "Ben": "2027-01-11 07:00-18:30",
    }


def test_no_rest_is_owed_against_a_pin_or_to_a_list_of_the_same_days():
    assert time_off(handover(shifts(SECOND, pinned={"Early": "Ben"}))) == {}
    assert time_off(handover(shifts(FIRST), rest=11)) == {}


def test_days_off_that_are_over_do_not_carry_over():
    away = {"Ana": "2027-01-04; 2027-01-20", "Ben": "Fri"}
    step = handover(shifts(SECOND), unavailable=away)
    assert time_off(step, {REST_OWED: False}) == {"Ana": "2027-01-20", "Ben": "Fri"}


def test_a_long_list_of_surpluses_names_the_largest_and_counts_the_other_people():
    ahead = {"Ana": 1, "Ben": 5, "Cleo": 0, "Dev": 2, "Eva": 4, "Finn": 3}
    assert who_is_ahead(ahead.items(), str, 4) == "Ben 5, Eva 4, Finn 3 and 2 other people"
    assert who_is_ahead(ahead.items(), str, 5) == "Ana 1, Ben 5, Dev 2, Eva 4 and Finn 3"

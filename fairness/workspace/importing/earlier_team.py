"""What can be kept of the team as it was before an upload, where that is not carried over unasked.

Each offer is worked out from the problem as it is now, so that it outlasts edits and what-ifs.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

from fairness.model.names import finder
from fairness.model.periods.carry_over import what_is_added
from fairness.model.periods.merging import Occasion, is_same_team, merged, without_replaced
from fairness.model.problem import Problem, shares
from fairness.model.text import listing
from fairness.reading.columns.other_columns import OtherColumns
from fairness.reading.columns.using import as_before
from fairness.workspace.state import EarlierTeam, State, Topic
from fairness.workspace.workspace import Workspace


class Offer(NamedTuple):
    """What to ask, and the problem that a yes would give."""

    topic: Topic
    text: str
    problem: Problem


# Each state's first offer, which takes a while to work out for a large problem.
_first_offers: WeakKeyDictionary[State, Offer | None] = WeakKeyDictionary()


def team_before(state: State, new: Problem) -> EarlierTeam | None:
    """The team of `state`, with all that it was offered itself, if `new` is a list of theirs."""
    if state.source is not None or not is_same_team(state.problem, new.people):
        return None
    old, title, away = state.problem, state.title, state.overrides.away
    columns = state.file.columns
    if earlier := state.earlier:
        columns = _as_before(state, earlier)[1]
        old, title = _with(state, earlier, *earlier.topics) or old, "the earlier files"
        away = {**away, **earlier.away}
    return EarlierTeam(old, title, replace(state.settings, max_moves=None), away, columns)


def start_asking(work: Workspace, earlier: EarlierTeam | None, file: Problem) -> None:
    """`file` is the new list as it was read. What it gives for itself is not offered."""
    if earlier:
        earlier = earlier._replace(
            problem=without_replaced(earlier.problem, file, Occasion.SAME_PERIOD)
        )
    _keep_asking(work, earlier)


def _keep_asking(work: Workspace, earlier: EarlierTeam | None) -> None:
    """Only topics with an offer now stay open. A rule that the user drops later raises none."""
    topics = tuple(offer.topic for offer in _offers(replace(work.state, earlier=earlier)))
    work.amend(earlier=earlier._replace(topics=topics) if earlier and topics else None)


def first_offer(work: Workspace) -> Offer | None:
    state = work.state
    if state not in _first_offers:
        _first_offers[state] = next(_offers(state), None)
    return _first_offers[state]


def keep(work: Workspace) -> None:
    if not (offer := first_offer(work)) or not (earlier := work.state.earlier):
        return
    # Whoever has been marked away since comes back to their share, on the scale now in use.
    usual = dict(zip(earlier.problem.people, shares(earlier.problem).tolist(), strict=True))
    was, full = (float(problem.availability.max()) for problem in (work.problem, offer.problem))
    away = {
        who: full * (value / was if value != was else usual.get(who) or 1)
        for who, value in work.overrides.away.items()
    }
    work.advance(
        "keeping what the team had",
        problem=offer.problem,
        settings=earlier.settings if offer.topic is Topic.RULES else work.settings,
        overrides=replace(work.overrides, away={**away, **earlier.away}),
        file=replace(
            work.state.file, is_carried_over=True, columns=_as_before(work.state, earlier)[1]
        ),
        selected=None,
    )
    _keep_asking(work, _after(earlier, offer))


def drop(work: Workspace) -> None:
    """A no to the team's rules is a no to all that follows."""
    if (offer := first_offer(work)) and (earlier := work.state.earlier):
        work.advance("doing without what the team had")
        _keep_asking(work, None if offer.topic is Topic.RULES else _after(earlier, offer))


def _after(earlier: EarlierTeam, offer: Offer) -> EarlierTeam:
    return earlier._replace(topics=earlier.topics[earlier.topics.index(offer.topic) + 1 :])


def _offers(state: State) -> Iterator[Offer]:
    if not (earlier := state.earlier):
        return
    for topic in earlier.topics:
        if not (problem := _with(state, earlier, topic)):
            return
        if topic is Topic.ABSENT:
            if absent := [who for who in problem.people if not finder(state.problem.people)(who)]:
                text = f"In {earlier.title}, but not in this file: {listing(absent)}."
                yield Offer(topic, f"{text} Keep them in the team?", problem)
        elif rules := "; ".join(what_is_added(state.problem, problem)):
            lead = f"This file goes against {earlier.title}."
            if topic is Topic.RULES:
                lead = f"Is this the same team as in {earlier.title}?"
            yield Offer(topic, f"{lead} You can keep: {rules}.", problem)


def _as_before(state: State, earlier: EarlierTeam) -> tuple[Problem, OtherColumns, list[str]]:
    return as_before(earlier.problem, earlier.columns, state.problem, state.file.columns)


def _with(state: State, earlier: EarlierTeam, *topics: Topic) -> Problem | None:
    if not is_same_team(earlier.problem, state.problem.people):
        return None
    return merged(
        earlier.problem,
        _as_before(state, earlier)[0],
        Occasion.SAME_PERIOD,
        state.file.needs,
        with_absent=Topic.ABSENT in topics,
        against_file=Topic.CONTRADICTED in topics,
    )

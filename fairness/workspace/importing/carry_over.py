"""The questions after an upload: what to keep of the team as it was before.

Each is worked out from the problem as it is now, so that it outlasts edits and what-ifs.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from fairness.model.names import finder
from fairness.model.periods.carry_over import continued, is_same_team, left_open, rules_added
from fairness.model.problem import Problem, shares
from fairness.model.text import listing
from fairness.workspace.state import (
    ABSENT,
    CONTRADICTED,
    RULES,
    EarlierTeam,
    Question,
    State,
    Workspace,
)


def sequel_to(state: State, new: Problem) -> EarlierTeam | None:
    """What `state` can offer to a new file of its team, with all that it was offered itself."""
    if state.source is not None or not is_same_team(state.problem, new.people):
        return None
    old, title, away = state.problem, state.title, state.away
    if earlier := state.sequel:
        old, title = _with(state, earlier, *earlier.topics) or old, "the earlier files"
        away = {**away, **earlier.away}
    return EarlierTeam(left_open(old, new), title, replace(state.settings, max_moves=None), away)


def offer(work: Workspace, sequel: EarlierTeam | None) -> None:
    """Only topics with a question now stay open. A rule that the user drops later raises none."""
    topics = tuple(asked.topic for asked in _questions(replace(work.state, sequel=sequel)))
    work.state = replace(
        work.state, sequel=sequel._replace(topics=topics) if sequel and topics else None
    )
    work.screen.questions = None


def question(work: Workspace) -> Question | None:
    if work.screen.questions is None:
        work.screen.questions = list(islice(_questions(work.state), 1))
    return next(iter(work.screen.questions), None)


def keep(work: Workspace) -> None:
    if not (asked := question(work)) or not (sequel := work.state.sequel):
        return
    # Whoever has been marked away since comes back to their share, on the scale now in use.
    usual = dict(zip(sequel.problem.people, shares(sequel.problem).tolist(), strict=True))
    was, full = (float(problem.availability.max()) for problem in (work.problem, asked.problem))
    away = {
        who: full * (value / was if value != was else usual.get(who) or 1)
        for who, value in work.state.away.items()
    }
    work.advance(
        "keeping what the team had",
        problem=asked.problem,
        settings=sequel.settings if asked.topic == RULES else work.settings,
        away={**away, **sequel.away},
        is_continued=True,
        chosen=None,
    )
    offer(work, _after(sequel, asked))


def drop(work: Workspace) -> None:
    """A no to the team's rules is a no to all that follows."""
    if (asked := question(work)) and (sequel := work.state.sequel):
        work.advance("doing without what the team had")
        offer(work, None if asked.topic == RULES else _after(sequel, asked))


def _after(sequel: EarlierTeam, asked: Question) -> EarlierTeam:
    return sequel._replace(topics=sequel.topics[sequel.topics.index(asked.topic) + 1 :])


def _questions(state: State) -> Iterator[Question]:
    now, sequel = state.problem, state.sequel
    for topic in sequel.topics if sequel else ():
        if not sequel or not (problem := _with(state, sequel, topic)):
            return
        if topic == ABSENT:
            if absent := [who for who in problem.people if not finder(now.people)(who)]:
                text = f"In {sequel.title}, but not in this file: {listing(absent)}."
                yield Question(topic, f"{text} Keep them in the team?", problem)
        elif rules := "; ".join(rules_added(now, problem)):
            lead = "Is this the same team as in" if topic == RULES else "This file goes against"
            end = "?" if topic == RULES else "."
            yield Question(topic, f"{lead} {sequel.title}{end} You can keep: {rules}.", problem)


def _with(state: State, sequel: EarlierTeam, *topics: str) -> Problem | None:
    return continued(
        sequel.problem,
        state.problem,
        state.needs,
        with_absent=ABSENT in topics,
        against_file=CONTRADICTED in topics,
    )

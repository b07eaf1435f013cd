"""A person's fair share, how it comes about, what they got, and why that is more or less."""

from dataclasses import dataclass

import numpy as np

from fairness.model.text import count, listing, number, percent, rounded
from fairness.report.explaining.alternatives import Alternative, Wording, best
from fairness.report.explaining.exchanges import Alternatives
from fairness.report.people import Portion

# A person's swaps are their tasks times everyone else's. With more tasks, only moves are tried.
MOST_TASKS_FOR_SWAPS = 1_500


@dataclass(frozen=True)
class PersonReason:
    """fair: their share of the work, existing work and carried surplus included.

    ahead: how far they are above it, or below.
    only_theirs: tasks of theirs that nobody else may have. closed: tasks that they may not have.
    alternative: the best move or swap towards their share.
    lines: all of it in words. brief: the same for a page that lists everyone.
    """

    lines: tuple[str, ...]
    brief: str
    fair: float = 0.0
    ahead: float = 0.0
    only_theirs: tuple[str, ...] = ()
    closed: tuple[str, ...] = ()
    alternative: Alternative | None = None


def person_reason(
    exchanges: Alternatives, wording: Wording, part: Portion, wishes: str
) -> PersonReason:
    i, work = exchanges.plan.problem.people.index(part.person), exchanges.standings[0]
    if not part.share:
        away = f"{part.person} is away, and has no share of the work."
        return PersonReason((away,), away)
    fair, ahead = float(work.fair[i]), float(work.ahead[i])
    only_theirs, closed = _fixed(exchanges, wording, i)
    only_theirs, closed = only_theirs if ahead > 0 else (), closed if ahead < 0 else ()
    facts = []
    if only_theirs:
        facts.append(f"Nobody else may have {listing(only_theirs, 3)}.")
    if closed:
        some = listing(closed) if len(closed) <= 3 else f"{len(closed):,} of the tasks"
        facts.append(f"{part.person} cannot be given {some}.")
    alternative, why = _why(exchanges, wording, i)
    got = _got(part, fair, ahead)
    lines = [_share(exchanges, part, fair), got, _beside_work(exchanges, i, wishes)]
    lines.append(" ".join([*facts, why]).strip())
    brief = f"{part.person}: {_in_brief(part, fair, ahead)} {why}".strip()
    return PersonReason(
        tuple(filter(None, lines)), brief, fair, ahead, only_theirs, closed, alternative
    )


def _share(exchanges: Alternatives, part: Portion, fair: float) -> str:
    problem, share = exchanges.plan.problem, exchanges.share
    present = share > 0
    existing, carried = problem.existing[present].sum(), problem.carried[present].sum()
    whole = part.format.whole(exchanges.standings[0].fair.sum())
    included = [f"{part.format.bare(existing)} of existing work"] if existing else []
    included += [f"{part.format.bare(carried)} of carried surplus"] if carried else []
    whole = f"the team's {whole}" + (f" (with {' and '.join(included)})" if included else "")
    said = f"{part.person}'s fair share is {part.format.whole(fair)}"
    if (share[present] == 1).all():
        return f"{said}: {whole}, divided among {count(present.sum(), 'person', 'people')}."
    available = part.availability or "full time"
    return f"{said}: {percent(part.share / share.sum())} of {whole}, by availability ({available})."


def _brought(part: Portion) -> str:
    brought = [f"{part.format.bare(part.existing)} of existing work"] if part.existing else []
    brought += (
        [f"{part.format.bare(part.carried)} carried from earlier periods"] if part.carried else []
    )
    return " and ".join(brought)


def _gap(part: Portion, ahead: float) -> str:
    """To as many decimals as the share has, unless that would leave nothing."""
    if part.format.has_minutes:
        return part.format.bare(abs(ahead)) if abs(ahead) > 1 / 120 else "under a minute"
    return number(rounded(abs(ahead), 2) if abs(ahead) > 0.05 else abs(ahead))


def _got(part: Portion, fair: float, ahead: float) -> str:
    assigned = part.format.whole(part.work - part.existing)
    got = f"They get {assigned} in {count(len(part.tasks), 'task')}"
    got = got if part.tasks else "They get no task"
    gap = f"{_gap(part, ahead)} {'more' if ahead > 0 else 'less'} than" if ahead else "exactly"
    if brought := _brought(part):
        whole = part.format.bare(fair + ahead)
        return f"{got}. With {brought}, that makes {whole}: {gap} their share."
    return f"{got}: {gap} their share."


def _in_brief(part: Portion, fair: float, ahead: float) -> str:
    has = part.format.whole(fair + ahead)
    has += f" (with {brought})" if (brought := _brought(part)) else ""
    share = f"fair share at {part.availability}" if part.availability else "fair share"
    if not ahead:
        return f"{has}, exactly their {share}."
    side = "more" if ahead > 0 else "less"
    return (
        f"{has}, {_gap(part, ahead)} {side} than their {share}, which is {part.format.bare(fair)}."
    )


def _beside_work(exchanges: Alternatives, i: int, wishes: str) -> str:
    said = []
    for measure in exchanges.standings[1:]:
        carried = f" and {number(measure.carried[i])} carried" if measure.carried[i] else ""
        has, fair = number(measure.has[i]), number(measure.fair[i])
        said.append(f"{measure.name}: {has}{carried}, for a share of {fair}.")
    return " ".join([*said, f"They have {wishes}."] if wishes else said)


def _fixed(
    exchanges: Alternatives, wording: Wording, i: int
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Their tasks that are barred to all the others, and the others' that are barred to them."""
    owner, barred = exchanges.owner, exchanges.barred
    tasks = np.array(exchanges.plan.problem.tasks, object)

    is_only_theirs = owner == i
    is_only_theirs[owner == i] = np.delete(barred[:, :-1][:, owner == i], i, 0).all(axis=0)
    # A task for several people is closed only if each of its copies is.
    is_open = (~barred[i, :-1] | (owner == i))[exchanges.bundle]
    closed = dict.fromkeys(wording.names[task] for task in tasks[~is_open])
    for task in tasks[is_open] if closed else ():
        closed.pop(wording.names[task], None)
    return tuple(tasks[is_only_theirs[exchanges.bundle]]), tuple(closed)


def _why(exchanges: Alternatives, wording: Wording, i: int) -> tuple[Alternative | None, str]:
    """Looks at the workload or, where that is just right, at the first measure that is not."""
    pairs = zip(exchanges.standings, exchanges.amounts, strict=True)
    if not (
        off := next(((standing, cells) for standing, cells in pairs if standing.ahead[i]), None)
    ):
        return None, ""
    (standing, cells), name = off, exchanges.plan.problem.people[i]
    has_swaps = exchanges.nothing <= MOST_TASKS_FOR_SWAPS
    found, is_above = exchanges.of_person(i, swaps=has_swaps), standing.ahead[i] > 0
    change = np.where(found.taker.person == i, found.taker.change(cells), found.giver.change(cells))
    helps = found.is_known & ((-change if is_above else change) > 1e-9 * standing.typical)
    allowed = best(exchanges, found, helps & (found.obstacle < 0), wording.settings)
    if allowed and allowed.unfairness < 0:
        return allowed, wording.sentence(allowed)
    if blocked := best(exchanges, found, helps & (found.unfairness < 0), wording.settings):
        return blocked, wording.sentence(blocked)
    if allowed and not allowed.unfairness:
        return allowed, wording.sentence(allowed)
    what = "work" if standing is exchanges.standings[0] else f"in {standing.name}"
    kinds = "move or swap" if has_swaps else "move"
    change_for_them = f"{kinds} that gives {name} {'less' if is_above else 'more'} {what}"
    if not allowed:
        return None, f"The rules allow no {change_for_them}."
    return allowed, wording.less_fair(allowed, change_for_them)

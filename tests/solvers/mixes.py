"""Small random problems with measures, preferences and times, on top of all the other rules."""

import numpy as np

from fairness import Measure
from fairness.model.changing import changed
from tests.brute import every_plan, random_mix


def with_measures(seed):
    """A problem with one to three measures, and its settings."""
    problem, rules = random_mix(seed, several=seed % 4 > 0)
    return changed(problem, measures=_measures(problem, np.random.default_rng([seed, 3]))), rules


def with_wishes(seed):
    """A problem with preferences, and often with times, measures or a least preference."""
    problem, rules = random_mix(seed, several=seed % 4 > 0)
    rng, shape = np.random.default_rng([seed, 4]), problem.workload.shape
    scores = [
        rng.random(shape) < 0.4,
        rng.integers(-2, 4, shape),
        rng.integers(-10, 30, shape) / 10,
        rng.normal(size=shape) * (rng.random(shape) < 0.6),
    ]
    more = {"preferences": 1.0 * scores[rng.choice(4, p=[0.4, 0.35, 0.15, 0.1])]}
    if rng.random() < 0.5:
        # Few sizes give many ties for the preferences to break.
        more["workload"] = np.where(
            np.isnan(problem.workload), np.nan, rng.integers(1, 3, shape[1])
        )
    if rng.random() < 0.2:
        more["measures"] = _measures(problem, rng)
    if rng.random() < 0.4:
        more |= _times(problem, rng)
    problem = changed(problem, **more)
    levels = sorted({plan.preference for plan in every_plan(problem, **rules)})
    if levels and rng.random() < 0.5:
        choices = [*levels[len(levels) // 2 :], levels[-1] + 1]
        rules["min_preference"] = (
            np.floor(float(choices[rng.integers(len(choices))]) * 10 + 1e-9) / 10
        )
    return problem, rules


def _measures(problem, rng):
    people, tasks = problem.workload.shape
    measures = []
    for name in ["Nights", "Visits", "Revenue"][: rng.integers(1, 4)]:
        amounts = rng.integers(0, rng.choice([2, 2, 4, 90]), tasks) / rng.choice([1, 1, 10])
        limit = amounts.max() * rng.integers(0, 4, people) if rng.random() < 0.25 else None
        measures.append(
            Measure(
                name,
                amounts,
                limit=None if limit is None else limit.round(1),
                carried=rng.integers(0, 3, people) * (rng.random() < 0.3),
                importance=rng.choice([1, 1, 1, 0.25, 4, 0]),
            )
        )
    return measures


def _times(problem, rng):
    def slots(most):
        starts = rng.integers(0, 24, rng.integers(1, most, endpoint=True))
        return [(int(start), int(start + rng.integers(1, 5))) for start in starts]

    return {
        "times": {task: slots(2) for task in problem.tasks if rng.random() < 0.8},
        "rest": int(rng.choice([0, 0, 2])),
        "unavailable": {person: slots(1) for person in problem.people if rng.random() < 0.4},
    }

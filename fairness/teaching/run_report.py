"""What the page says about genetic runs."""

import pandas as pd

from fairness.solvers.genetic.runs import SETTING_LABELS, Run


def runs_table(runs: dict[int, Run]) -> pd.DataFrame:
    return pd.DataFrame(
        {"Run": place, "Unfairness": run.best.unfairness, "Total": run.best.total}
        | {label: f"{getattr(run.settings, name):g}" for name, label in SETTING_LABELS.items()}
        | {"Seed": str(run.seed), "Ended at": run.last_generation}
        for place, run in reversed(runs.items())
    )

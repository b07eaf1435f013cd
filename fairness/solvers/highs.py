"""Linear and mixed-integer programs, solved by HiGHS: silently, and only while the clock allows."""

import math
import threading
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from fairness.model.problem import Floats
from fairness.solvers.clock import Clock

OPTIONS = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}
# Options that spare HiGHS its own searches for plans, where a tabu search does better.
PROOF_ONLY = {f"mip_heuristic_run_{name}": False for name in ("rins", "rens", "root_reduced_cost")}
# Roughly the seconds for a round of cuts, before any branching.
CUT_SECONDS = 0.01


class Constraints(NamedTuple):
    """low ≤ matrix @ x ≤ high."""

    matrix: Any
    low: Any = -math.inf
    high: Any = math.inf


class HighsResult(NamedTuple):
    """The best point, if any, and a bound on the cost: infinite if there is no point at all.

    finished: whether HiGHS came to an end by itself.
    prices: for a linear program, each row's dual value.
    """

    x: Floats | None
    bound: float
    finished: bool
    prices: Floats


def optimise(
    cost: Floats,
    rows: Sequence[Constraints],
    clock: Clock,
    *,
    whole: int = 0,
    low: Any = 0.0,
    high: Any = math.inf,
    **options: Any,
) -> HighsResult:
    """Minimise cost @ x. The first `whole` entries of x are whole numbers."""
    import highspy  # slow to load, and most problems never need it

    def spread(values: Any, size: int) -> Floats:
        return np.broadcast_to(values, size).astype(float)

    blocks = [sparse.csr_array(part.matrix) for part in rows]
    matrix, size = sparse.vstack(blocks, format="csr").tocsc(), len(cost)
    heights = [block.shape[0] for block in blocks]
    highs = highspy.Highs()
    for name, value in (OPTIONS | options).items():
        highs.setOptionValue(name, value)
    highs.passModel(
        *(size, matrix.shape[0], matrix.nnz, 1, 1, 0.0),  # by columns, minimising, no offset
        *(spread(cost, size), spread(low, size), spread(high, size)),
        np.concatenate([spread(part.low, n) for part, n in zip(rows, heights, strict=True)]),
        np.concatenate([spread(part.high, n) for part, n in zip(rows, heights, strict=True)]),
        *(matrix.indptr, matrix.indices, matrix.data.astype(float)),
        (np.arange(size) < whole).astype(np.int32),
    )
    pace = 1e-3 + 4e-7 * matrix.nnz if whole else 1e-5 + 2e-9 * matrix.nnz
    if not _run(highs, whole > 0, pace, clock):
        return HighsResult(None, -math.inf, False, np.zeros(0))
    status, info, found = highs.getModelStatus(), highs.getInfo(), highs.getSolution()
    if status == highspy.HighsModelStatus.kInfeasible:
        return HighsResult(None, math.inf, True, np.zeros(0))
    finished = status == highspy.HighsModelStatus.kOptimal
    x = np.array(found.col_value) if info.primal_solution_status == 2 else None
    bound = info.mip_dual_bound if whole else info.objective_function_value
    sure = finished or (whole and status == highspy.HighsModelStatus.kInterrupt)
    bound = bound if sure and math.isfinite(bound) else -math.inf
    return HighsResult(x, bound, finished, np.array(found.row_dual))


def _run(highs: Any, whole: bool, pace: float, clock: Clock) -> bool:
    """Run HiGHS within the clock's allowance. Returns False if it was left running.

    HiGHS asks whether to stop at fixed points of its work, so its questions measure that work, at
    `pace` seconds each. It can go a second without asking, so it has a thread of its own, and a
    search that is out of time need not wait for it.
    """
    allowed, work, abandoned = clock.allowance(), 2 * pace, threading.Event()

    def ask(event: Any) -> None:
        nonlocal work
        work += pace + CUT_SECONDS * (whole and not event.data_out.mip_node_count)
        if work > allowed or abandoned.is_set():
            event.interrupt()

    for callback in (highs.cbMipInterrupt, highs.cbSimplexInterrupt, highs.cbIpmInterrupt):
        callback.subscribe(ask)
    try:
        clock.wait_for(highs.run)
    except TimeoutError:
        return False
    finally:
        abandoned.set()
    clock.spend(work)
    return True

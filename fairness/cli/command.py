"""The `fairness` command: arguments in, exit code out."""

import argparse
import os
import sys
import time
from collections.abc import Sequence
from dataclasses import asdict, replace
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from fairness.cli import printing, reader_flags
from fairness.cli.terminal import Progress, prepare_streams, quiet_solvers
from fairness.model.checks import check_whole
from fairness.model.errors import InfeasibleError, InputError
from fairness.model.plan import Plan
from fairness.model.settings import GOALS, GeneticSettings, SolveSettings
from fairness.model.text import count, number
from fairness.reading.saved.format import Saved
from fairness.report.compare import (
    GENETIC_NAME,
    GENETIC_VERDICT,
    PLAN_NAMES,
    Comparison,
    proof,
)
from fairness.report.reasons import why_uneven
from fairness.saving import writer
from fairness.solvers.genetic.evolution import evolve
from fairness.solvers.goals import hungarian, solve
from fairness.solvers.trade_off import frontier


def main(argv: Sequence[str] | None = None) -> int:
    """Exit codes: 0 done, 1 no plan, 2 bad input, 130 interrupted."""
    prepare_streams()
    arguments = _parser().parse_args(argv)
    try:
        if output := arguments.run(arguments):
            print(output, flush=True)
    except (InfeasibleError, TimeoutError, InputError) as error:
        print(printing.plain(f"fairness: {error}"), file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has gone, as with `| head`. Python would complain again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _dashboard(arguments: argparse.Namespace) -> None:
    from fairness.ui.server import serve  # loads Streamlit, which the other commands never need

    port = None if arguments.port is None else check_whole("--port", arguments.port, 1, 65_535)
    serve(arguments.host, port, browser=not arguments.no_browser)


def _solve(arguments: argparse.Namespace) -> str:
    if arguments.out is not None:
        writer.check_destination(arguments.out, arguments.file)
    reading = reader_flags.read(arguments)
    held = reading.saved or Saved(reading.problem)
    problem, genetic = held.problem, held.genetic
    given = {
        name: value for name, value in vars(arguments).items() if name in asdict(SolveSettings())
    }
    given = {name: value for name, value in given.items() if value is not None}
    settings = replace(held.settings, **given)
    if arguments.method == "genetic":
        if given.get("goal", "fairest") != "fairest" or "max_extra" in given:
            raise InputError(
                "--method genetic looks for the fairest plan only. Leave out --goal and "
                "--max-extra, and use --weight to count total work."
            )
        genetic = genetic or GeneticSettings()
        genetic = replace(genetic, weight=given.get("weight", genetic.weight))
    notes = list(problem.notes)
    if given.get("weight") and settings.goal != "fairest" and arguments.method == "exact":
        notes.append("--weight was not used: it counts for the fairest goal alone.")

    deadline = time.monotonic() + settings.time_limit

    def late() -> bool:
        return time.monotonic() > deadline

    with Progress(settings.time_limit) as progress, quiet_solvers():

        def report(plan: Plan) -> None:
            progress.text = f"unfairness {number(plan.unfairness)}, total {number(plan.total)}"

        if genetic and arguments.method == "genetic":
            lightest = hungarian(problem, settings)
            for generation in evolve(problem, genetic, seed=settings.seed):
                report(plan := generation.best)
                if late():
                    notes.append(f"The time limit ended the run at generation {generation.number}.")
                    break
            name, verdict = GENETIC_NAME, GENETIC_VERDICT
        else:
            other = None if settings.goal == "lightest" else hungarian(problem, settings)
            plan = solve(problem, **asdict(settings), progress=report, cancel=late)
            lightest = other or plan
            name, verdict = PLAN_NAMES[settings.goal], proof(plan, settings)

    notes += filter(None, [why_uneven(plan, settings)])
    if arguments.out is not None and Path(arguments.out).suffix.lower() == ".csv":
        writer.save(arguments.out, writer.csv_bytes(plan))
    elif arguments.out is not None:
        kept = Saved(problem, settings, genetic, plan, name)
        writer.save(arguments.out, writer.workbook_bytes(kept, lightest))
    if arguments.json:
        return printing.plan_json(plan, lightest, notes)
    return printing.plan_text(Comparison(plan, lightest, name), verdict, notes)


def _frontier(arguments: argparse.Namespace) -> str:
    problem = reader_flags.read(arguments).problem
    with Progress(arguments.time_limit) as progress, quiet_solvers():
        found = frontier(
            problem,
            time_limit=arguments.time_limit,
            progress=lambda so_far: setattr(progress, "text", count(len(so_far.plans), "plan")),
        )
    if arguments.json:
        return printing.frontier_json(found)
    if arguments.csv:
        for note in [*problem.notes, *[printing.INCOMPLETE] * (not found.complete)]:
            print(printing.plain(f"Note: {note}"), file=sys.stderr)
        return printing.frontier_csv(found)
    return printing.frontier_text(found)


def _share(text: str) -> float:
    """ "10%" or "0.1". A bare 10 would mean 1000%, which nobody means."""
    written = text.strip()
    try:
        value = float(written.removesuffix("%"))
    except ValueError:
        value = -1
    if not value >= 0 or (value >= 1 and not written.endswith("%")):
        raise argparse.ArgumentTypeError(
            f"write a percentage such as 10%, or a share below 1 such as 0.1, not {text!r}"
        )
    return value / 100 if written.endswith("%") else value


def _version() -> str:
    try:
        return version("fairness")
    except PackageNotFoundError:
        return "(not installed)"


def _parser() -> argparse.ArgumentParser:
    # Without abbreviations, a flag added later cannot break a script.
    parser = argparse.ArgumentParser(
        prog="fairness",
        description="Share work fairly across a team. With no command, start the dashboard.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"fairness {_version()}")
    parser.add_argument("--port", type=int, help="default: the first free port from 8501")
    parser.add_argument("--host", default="127.0.0.1", help="default: this machine only")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(run=_dashboard)
    commands = parser.add_subparsers(title="commands")

    one = commands.add_parser(
        "solve", help="compare a fair plan with the Hungarian plan", allow_abbrev=False
    )
    one.add_argument("--goal", choices=GOALS, help="default: fairest")
    one.add_argument("--max-extra", type=_share, metavar="10%", help="the most extra total work")
    one.add_argument("--weight", type=float, metavar="W", help="minimise unfairness + W × total")
    one.add_argument(
        "--method", choices=("exact", "genetic"), default="exact", help="default: exact"
    )
    one.add_argument("--time-limit", type=float, metavar="S", help="seconds; default: 10")
    one.add_argument("--seed", type=int, metavar="N", help="default: 0")
    one.add_argument("--json", action="store_true", help="print JSON")
    one.add_argument("--out", metavar="FILE", help="also save the plan as .xlsx or .csv")
    one.set_defaults(run=_solve)

    every = commands.add_parser("frontier", help="list every efficient plan", allow_abbrev=False)
    every.add_argument(
        "--time-limit", type=float, default=30.0, metavar="S", help="seconds; default: 30"
    )
    formats = every.add_mutually_exclusive_group()
    formats.add_argument("--csv", action="store_true", help="print CSV")
    formats.add_argument("--json", action="store_true", help="print JSON, with who does what")
    every.set_defaults(run=_frontier)

    for command in (one, every):
        reader_flags.add_to(command)
    return parser

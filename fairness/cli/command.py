"""The `fairness` command: arguments in, exit code out."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib.metadata import PackageNotFoundError, version

from fairness.cli import genetic_flags, printing, reader_flags, rule_flags, solving, writing_back
from fairness.cli.terminal import prepare_streams
from fairness.model.checks import check_whole
from fairness.model.errors import InfeasibleError, InputError
from fairness.model.settings import GOALS


def main(argv: Sequence[str] | None = None) -> int:
    """Exit codes: 0 done, 1 no plan, 2 bad input, 130 interrupted."""
    prepare_streams()
    words, parser = list(sys.argv[1:] if argv is None else argv), _parser()
    if words and words[0] not in ("solve", "frontier") and os.path.isfile(words[0]):
        parser.error(printing.plain(f"to plan a file, run: fairness solve {words[0]}"))
    arguments = parser.parse_args(words)
    try:
        if output := arguments.run(arguments):
            print(output, flush=True)
    except (InfeasibleError, TimeoutError, InputError) as error:
        print(printing.plain(f"fairness: {error}{rule_flags.remedy_flags(error)}"), file=sys.stderr)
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
        "solve", help="find a fair plan, beside today's or the Hungarian plan", allow_abbrev=False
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
    one.add_argument("--explain", action="store_true", help="a reason for each person and task")
    one.add_argument("--out", metavar="FILE", help="also save the plan as .xlsx or .csv")
    one.set_defaults(run=solving.one_plan)

    every = commands.add_parser("frontier", help="list every efficient plan", allow_abbrev=False)
    every.add_argument(
        "--time-limit", type=float, default=30.0, metavar="S", help="seconds; default: 30"
    )
    every.add_argument(
        "--against",
        choices=("total", "moves", "preference"),
        help="default: total; for a task list, preference or moves where it has wishes or owners",
    )
    formats = every.add_mutually_exclusive_group()
    formats.add_argument("--csv", action="store_true", help="print CSV")
    formats.add_argument("--json", action="store_true", help="print JSON, with who does what")
    every.set_defaults(run=solving.every_plan)

    for command in (one, every):
        rule_flags.add_to(command)
        reader_flags.add_to(command)
    genetic_flags.add_to(one)
    writing_back.add_to(one)
    return parser

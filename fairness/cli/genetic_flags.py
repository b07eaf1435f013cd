"""The flags that tune the genetic algorithm."""

import argparse
from dataclasses import replace

from fairness.model.errors import InputError
from fairness.model.settings import GeneticSettings
from fairness.model.text import listing

_FLAGS = {
    "bands": (int, "N", "bands of mean load that plans compete in"),
    "polish": (int, "N", "best swaps that each child takes"),
    "population": (int, "N", "plans in each generation"),
    "tournament": (int, "N", "plans that compete to be a parent"),
    "copy_rate": (float, "SHARE", "the share copied unchanged"),
    "mutation_rate": (float, "SHARE", "the chance that a position mutates"),
    "generations": (int, "N", "how long a run goes on"),
}


def add_to(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("with --method genetic")
    group.add_argument(
        "--improved", action="store_true", help="start from the improved settings, not the paper's"
    )
    for name, (kind, metavar, meaning) in _FLAGS.items():
        usual = getattr(GeneticSettings(), name)
        group.add_argument(
            _flag(name), type=kind, metavar=metavar, help=f"{meaning}; default: {usual:g}"
        )


def settings(arguments: argparse.Namespace, saved: GeneticSettings | None) -> GeneticSettings:
    """The flags, `--weight` included, over a workbook's settings or the paper's.

    Call it for either `--method`: it refuses flags that the exact method would ignore.
    """
    given = {name: value for name in _FLAGS if (value := getattr(arguments, name)) is not None}
    start = saved or GeneticSettings()
    if arguments.method != "genetic":
        if unused := ["improved", *given] if arguments.improved else list(given):
            raise InputError(f"Add --method genetic, or leave out {listing(map(_flag, unused))}.")
        return start
    weight = start.weight if arguments.weight is None else arguments.weight
    start = GeneticSettings.improved() if arguments.improved else start
    try:
        return replace(start, weight=weight, **given)
    except InputError as error:
        name, _, rest = str(error).partition(" ")
        raise InputError(f"{_flag(name) if name in given else name} {rest}") from error


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")

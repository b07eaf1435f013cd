"""The flags that tune the genetic algorithm."""

import argparse
from dataclasses import replace

import pytest

from fairness import GeneticSettings, InputError
from fairness.cli import genetic_flags


def settings(flags, saved=None, method="genetic", weight=None):
    command = argparse.ArgumentParser()
    command.set_defaults(method=method, weight=weight)
    genetic_flags.add_to(command)
    return genetic_flags.settings(command.parse_args(flags.split()), saved)


def test_flags_go_over_the_preset_and_the_preset_over_a_workbook():
    saved = GeneticSettings(population=30, weight=2)
    assert settings("") == GeneticSettings()
    assert settings("--bands 5", saved) == replace(saved, bands=5)
    improved = GeneticSettings.improved()
    assert settings("--improved --polish 0", saved) == replace(improved, polish=0, weight=2)
    assert settings("--copy-rate 0.5", weight=1) == GeneticSettings(copy_rate=0.5, weight=1)


def test_flags_that_would_do_nothing_are_refused():
    with pytest.raises(InputError, match="--method genetic, or leave out --improved and --bands"):
        settings("--bands 5 --improved", method="exact")

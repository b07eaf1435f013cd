"""The method that takes every problem: local search, and HiGHS on the whole model."""

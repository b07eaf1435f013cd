"""The genetic algorithm, and the record of a run."""

"""The parts of the pages on the genetic algorithm and its paper."""

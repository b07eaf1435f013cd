"""The save format: the names of its sheets, headings and settings."""

VERSION = 1
VERSION_LABEL = "Fairness format version"
SUMMARY, TASKS = "Plan", "Who does what"
WORKLOAD, TEAM, PINS, SETTINGS = "Workload", "Rules", "Pins", "Settings"
CORNER = "Person"
AUTOMATIC = "automatic"
SOLVE_LABELS = {
    "goal": "Goal",
    "max_extra": "Most extra work",
    "weight": "Weight of the total",
    "time_limit": "Time limit",
    "seed": "Seed",
}
GENETIC_LABELS = {
    "population": "Genetic population",
    "tournament": "Genetic tournament",
    "copy_rate": "Genetic copy rate",
    "mutation_rate": "Genetic mutation rate",
    "generations": "Genetic generations",
    "weight": "Genetic weight of the total",
}

"""Measure fairness and its peers, and print the tables in docs/benchmark.md.

python -m tests.benchmark [section ...]
"""

import sys

from tests.benchmark import classroom, dashboard, files, genetic, measures, rules, solvers, what_ifs

SECTIONS = {
    "exact": solvers.exact,
    "genetic": genetic.genetic,
    "small": solvers.small,
    "nursing": solvers.nursing,
    "several": solvers.several,
    "replanning": rules.replanning,
    "what-ifs": what_ifs.what_ifs,
    "large-replans": what_ifs.large_replans,
    "groups": rules.groups,
    "overlaps": rules.overlaps,
    "measures": measures.measures,
    "wishes": measures.wishes,
    "rotas": measures.rotas,
    "limits": solvers.limits,
    "files": files.reading,
    "dashboard": dashboard.in_a_browser,
    "classroom": classroom.classroom,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(SECTIONS):
        sys.exit(f"No section is called {unknown.pop()}. Choose from {', '.join(SECTIONS)}.")
    for name in sys.argv[1:] or SECTIONS:
        rows = SECTIONS[name]()
        head = next(rows)
        print(f"\n<!-- {name} -->\n| {' | '.join(head)} |\n|{'---|' * len(head)}")
        for row in rows:
            print(f"| {' | '.join(map(str, row))} |", flush=True)

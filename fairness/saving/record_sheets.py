"""The sheets that hold the record of closed periods."""

from typing import Any

from fairness.model.periods.record import WORK, Record
from fairness.reading.saved import format as saved
from fairness.saving.document import Document, width_for


def write_record(document: Document, record: Record) -> None:
    """A row for each person in each period, and one for each task."""
    rows: list[dict[str, Any]] = []
    for period in record:
        fair = period.fair_shares(WORK)
        for who, entry in period.entries.items():
            measures = {
                quantity: value for quantity, value in entry.amounts.items() if quantity != WORK
            }
            rows.append(
                {
                    saved.PERIOD: period.name,
                    saved.PERSON: who,
                    saved.UNIT: period.unit,
                    saved.SHARE: entry.share,
                    saved.WORK: entry.amounts[WORK],
                    saved.FAIR_SHARE: fair[who],
                }
                | {saved.MEASURE_PREFIXES["amounts"] + name: had for name, had in measures.items()}
                | {
                    saved.EDITED + t if t else saved.WORK_EDITED: by
                    for t, by in entry.edits.items()
                }
                | (
                    {saved.WISHES_MET: entry.wishes_met, saved.WISHES_MADE: entry.wishes}
                    if entry.wishes
                    else {}
                )
            )
    _write(document, saved.RECORD, rows)
    tasks = [
        {saved.PERIOD: period.name, saved.PERSON: who, saved.TASK: task}
        for period in record
        for task, who in period.tasks
    ]
    _write(document, saved.RECORD_OF_TASKS, tasks)


def _write(document: Document, name: str, rows: list[dict[str, Any]]) -> None:
    if not rows:
        return
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    words = (saved.PERIOD, saved.PERSON, saved.UNIT, saved.TASK)
    widths = [width_for([h, *(row[h] for row in rows if h in words)]) for h in headings]
    styles = ["name" if heading in words else "figure" for heading in headings]
    lines = ([row.get(heading) for heading in headings] for row in rows)
    document.sheet(name, widths).table(0, headings, styles, lines)

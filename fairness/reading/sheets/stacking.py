"""Lists that stand side by side, as on a board or under Daily and Weekly, to one list."""

from fairness.reading.sheets.cells import TEXT, TICKS
from fairness.reading.sheets.grid import Grid, grid_of

HEADINGS = ("Task", "Listed under")


def stacked(sheet: Grid, heading_row: int | None) -> Grid:
    """A row for each text below the headings, with the heading that it stood under.

    heading_row: its place on the sheet. By default it is the first row with several texts.
    """
    is_text = sheet.kinds == TEXT
    if heading_row is None:
        heading_row = int(sheet.rows[(is_text.sum(axis=1) > 1).argmax()]) if sheet.height else 0
    head, is_below = sheet[sheet.rows == heading_row, :], sheet.rows > heading_row
    rows: list[tuple[str, str]] = [HEADINGS]
    for j in range(sheet.width):
        heading = "".join(head[:, j].texts())
        texts = sheet[is_below & is_text[:, j], j].texts()
        rows += [(text, heading) for text in texts if text.lower() not in TICKS]
    return grid_of(enumerate(rows))

"""The exchange between a table on screen and the problem.

The browser numbers each change, and sends all that have not been confirmed yet. So typing can run
ahead of the server, and a change that is refused stays on screen until it is put right.
"""

import secrets
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from fairness.model.errors import InputError
from fairness.workspace.editing.rows import CellError, Edit, EditorColumn, EditorTable, Row

# The browser gives a row that it adds an id that starts like this.
NEW = "new"


@dataclass
class TableDraft:
    """One table's side of the exchange.

    epoch: tells changes to this draft from those to an earlier one, such as before Undo.
    ids: each row's id by its name. It outlasts a rename, so the cursor can stay where it is.
    done: the number of the last change that has taken effect.
    answered: when the browser sent the last message that has arrived.
    """

    epoch: str = field(default_factory=lambda: secrets.token_hex(4))
    ids: dict[str, str] = field(default_factory=dict)
    done: int = 0
    answered: int | None = None
    fault: dict[str, Any] | None = None

    def view(self, table: EditorTable, columns: Sequence[EditorColumn]) -> dict[str, Any]:
        """What the browser shows."""
        for name in table.rows:
            self.ids.setdefault(name, f"{len(self.ids)}.{self.done}")
        return {
            "epoch": self.epoch,
            "done": self.done,
            "answered": self.answered,
            "fault": self.fault,
            "columns": [column._asdict() for column in columns],
            "rows": [
                [self.ids[name], *(cells[column.key] for column in columns)]
                for name, cells in table.rows.items()
            ],
        }

    def receive(self, sent: Mapping[str, Any], apply: Callable[[list[Row]], Edit]) -> Edit | None:
        """The edit that the browser's changes amount to; None if there is none, or a fault."""
        if sent.get("epoch") != self.epoch:
            return None
        self.fault, self.answered = None, sent.get("at")
        if not (changes := [change for change in sent["changes"] if change["n"] > self.done]):
            return None
        origins: dict[str, str | None] = {row: name for name, row in self.ids.items()}
        typed: dict[str, dict[str, str]] = {}
        for change in changes:
            row = change["row"]
            if "column" not in change:
                origins.pop(row, None)
                continue
            if row.startswith(NEW):
                origins.setdefault(row, None)
            typed.setdefault(row, {})[change["column"]] = change["text"]
        try:
            edit = apply([Row(origin, typed.get(row, {})) for row, origin in origins.items()])
        except InputError as error:
            self.fault = {"text": str(error)}
            if isinstance(error, CellError):
                self.fault |= {"row": list(origins)[error.place], "column": error.column}
            return None
        self.ids = dict(zip(edit.names, origins, strict=True))
        self.done = max(change["n"] for change in changes)
        return edit

"""A Trello board, as "Export as JSON" saves it, to sheets: its cards and its members."""

import json
import re
from typing import Any

from fairness.model.errors import InputError
from fairness.model.text import count
from fairness.reading.sheets.grid import Grid, grid_of

_HEADINGS = ("Card Name", "Card Number", "List Name", "Card Members", "Labels", "Marked Complete")
# Add-ons for Scrum keep a card's points in its name: "(3) Paint the fence".
_POINTS = re.compile(r"\((\d{1,3}(?:\.\d+)?)\) *(\S.*)", re.DOTALL)


def sheets_of(text: str) -> tuple[dict[str, Grid], list[str]]:
    """The sheets and notes on them. Both are empty if the text is no board."""
    if not re.match(r'\s*\{\s*"', text) or '"cards"' not in text:
        return {}, []
    try:
        return _sheets(json.loads(text))
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(
            "The file holds JSON, but no whole Trello board. In Trello, export the board as JSON "
            "again. From another program, save the tasks as xlsx or CSV."
        ) from error


def _sheets(board: dict[str, Any]) -> tuple[dict[str, Grid], list[str]]:
    lists = {entry["id"]: entry for entry in board["lists"]}
    members = {m["id"]: str(m.get("fullName") or m["username"]) for m in board.get("members", ())}
    fields = {f["id"]: f["name"] for f in board.get("customFields", ()) if f["type"] == "number"}
    # The export also holds all that was ever archived, which the board does not show.
    cards = [c for c in board["cards"] if not (c.get("closed") or lists[c["idList"]].get("closed"))]
    if not cards:
        raise InputError("The Trello board has no cards, other than archived ones. Add some.")
    rows = [[*_HEADINGS, "Points", *fields.values()]]
    for card in cards:
        sized = _POINTS.fullmatch(card["name"])
        items = card.get("customFieldItems", ())
        values = {item["idCustomField"]: item.get("value") or {} for item in items}
        row = [
            sized[2] if sized else card["name"],
            f"#{card['idShort']}" if "idShort" in card else "",
            lists[card["idList"]]["name"],
            "; ".join(members[key] for key in card.get("idMembers", ()) if key in members),
            "; ".join(filter(None, (label.get("name") for label in card.get("labels", ())))),
            "yes" if card.get("dueComplete") else "",
            sized[1] if sized else "",
            *(values.get(key, {}).get("number", "") for key in fields),
        ]
        rows.append(row)
    found = {"Cards": grid_of(enumerate([_text(cell) for cell in row] for row in rows))}
    if len(members) > 1:
        found["Members"] = grid_of(enumerate([_text(name)] for name in ("Name", *members.values())))
    archived = len(board["cards"]) - len(cards)
    return found, [f"Left out as archived: {count(archived, 'card')}."] if archived else []


def _text(value: Any) -> str:
    """JSON can hold half of a character, which no screen or file could take."""
    return str(value).encode(errors="replace").decode()

"""A Markdown page to sheets: one for each table, and one for its list items."""

import html
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from fairness.reading.sheets.cells import NUMBER, meaning
from fairness.reading.sheets.grid import Grid, grid_of
from fairness.reading.sheets.words import role, says

_HEADING = re.compile(r" {0,3}(?:#{1,6} +|#{2,6}(?=\w))(.*)")
_UNDERLINE = re.compile(r" {0,3}(={3,}|-{3,}) *")
_TIGHT_BULLET = re.compile(r"^([ \t]*[-*•])(?=[^\W\d][^*]*$)")
_BOLD_LINE = re.compile(r"^\*\*([^*]+)\*\*:? *$")
_RULE = re.compile(r" *\|?( *:?-+:? *\|)+( *:?-+:? *)?")
# Its indent, its bullet (which a box can do without), what is in its box, and its text.
_ITEM = re.compile(
    r"([ \t]*)((?:[-*+•]|\d{1,4}(?:[.)]|\.-))[ \t]+|(?=\[[ xX]\] ))"
    r"(?:\[([ xX✅✔✓]?)\ufe0f?\][ \t]+(?:- )?)?(\S.*)"
)
_HTML_TABLE = re.compile(r"(?is)<table\b(?:(?!<table\b).)*?</table>")
_DONE_SIGN = re.compile(r"(?:✅|✔️?|☑️?|DONE\b:?) *")
_FIELD = re.compile(r"([^:]{1,30}?) ?: ?(.*)")
_FENCE = re.compile(r" *(```|~~~)")
# @Ana, but not a package such as @types/node, nor anything in `code`.
_MENTION = re.compile(r"(?<![^\s(])@(\w[\w.-]*\w)(?![\w/-])(?=[^`]*(?:`[^`]*`[^`]*)*$)")
_SIZE = re.compile(r"(.*\S) *[(\[]~?([^()\[\]]{2,20})[)\]]")
_MARKUP = (
    re.compile(r"!?\[([^\[\]]*)\]\([^()]*\)"),
    re.compile(r"\*\*([^*]+)\*\*"),
    re.compile(r"(?<!\w)__([^_]+)__(?!\w)"),
    re.compile(r"(?<![\w*])\*(?! )([^*]+)\*(?![\w*])"),
    re.compile(r"`([^`]+)`"),
)
_LONGEST_LINE, _LONGEST_PAGE = 20_000, 2_000_000


class _Line(NamedTuple):
    """place: from 0, which is also the line's row on its sheet. section: the heading above it."""

    place: int
    section: str
    text: str


def sheets_of(text: str, *, is_named_so: bool) -> dict[str, Grid]:
    """Nothing for text that is no Markdown, or that is plain enough to read as any table.

    is_named_so: the file's name ends in .md.
    """
    if len(text) > _LONGEST_PAGE:
        return {}
    if _HEADING.match(text) or is_named_so:
        text = _HTML_TABLE.sub(_as_markdown, text)
    if not _is_page(raw := _with_bullets(text.splitlines())):
        return {}
    lines, found = list(_lines(raw)), dict[str, Grid]()
    parts = [(rows[0].section or "Table", _table(rows)) for rows in _tables(lines)]
    parts = [(title, grid) for title, grid in parts if grid.height]
    if records := _records(lines):
        parts.insert(0, ("Sections", records))
    elif items := _items(_likely_tasks(lines)):
        # Of sheets that look alike, the first is read. Most tables on a page list no tasks.
        has_tasks = any(role(text) == "task" for _, grid in parts for text in grid[0, :].texts())
        parts.insert(len(parts) if has_tasks else 0, ("List", items))
    for title, grid in parts:
        found[f"{title[:40]} ({len(found) + 1})" if title[:40] in found else title[:40]] = grid
    return found


def other_sheets_of(text: str) -> dict[str, Grid]:
    """Two more ways to take a page's tasks, for a user to choose from."""
    lines = list(_lines(_with_bullets(text.splitlines())))
    items = [line for line in lines if _ITEM.fullmatch(line.text)]
    if not items:
        return {}
    found = {}
    if len(items) > len(_likely_tasks(lines)):
        found["Every list item"] = _items(items)
    if len(headings := list(dict.fromkeys(filter(None, (line.section for line in lines))))) > 3:
        found["The headings"] = _items([_Line(0, "", f"- {heading}") for heading in headings])
    return {name: grid for name, grid in found.items() if grid}


def _with_bullets(raw: list[str]) -> list[str]:
    """A page with no proper list item may have bullets with no space after them, or none at all.

    Below a heading, every line of words is then an item, and a line in bold is another heading.
    """
    lines = [line for line in raw if line.strip()]
    if not lines or any(map(_ITEM.fullmatch, lines)):
        return raw
    if any(map(_TIGHT_BULLET.match, lines)):
        return [_TIGHT_BULLET.sub(r"\1 ", line) for line in raw]
    plain = [line for line in lines if not _HEADING.fullmatch(line)]
    is_table = any(re.search(r"[|;\t]|,\S|\d\W*$|^\W*$", line) for line in plain)
    if is_table or not _HEADING.fullmatch(lines[0]):
        return raw
    raw = [_BOLD_LINE.sub(r"# \1", line) for line in raw]
    return [line if _HEADING.fullmatch(line) or not line.strip() else f"- {line}" for line in raw]


def _as_markdown(table: re.Match[str]) -> str:
    """A table that a page writes in HTML."""
    rows = []
    for row in re.split(r"(?i)<tr\b[^<>]*>", table[0])[1:]:
        cells = (
            re.sub(r"<[^<>]*>", " ", cell) for cell in re.split(r"(?i)<t[dh]\b[^<>]*>", row)[1:]
        )
        texts = (" ".join(html.unescape(cell).replace("|", "\\|").split()) for cell in cells)
        rows.append(f"| {' | '.join(texts)} |")
    return "\n".join(["", *rows[:1], "|---|", *rows[1:], ""])


def _is_page(lines: list[str]) -> bool:
    lines = [line for line in lines[:2000] if line.strip()]
    if not lines or max(map(len, lines)) > _LONGEST_LINE:
        return False
    if any("|" in line and _RULE.fullmatch(line) for line in lines):
        return True
    items = [item for line in lines if (item := _ITEM.fullmatch(line))]
    # "- Audit, 9" is a row of two cells.
    if 2 * sum(bool(re.search(r"[,;\t|] ?\d[\d.,]*\W*$", item[4])) for item in items) >= len(items):
        return False
    is_titled = any(_HEADING.fullmatch(line) or _UNDERLINE.fullmatch(line) for line in lines)
    is_row = re.search(r"[;\t|]|,\S", lines[0]) and not _ITEM.fullmatch(lines[0])
    bullets = sum(not item[2][:1].isdigit() for item in items)
    return not is_row and (is_titled or 2 * bullets > len(lines))


def _lines(raw: list[str]) -> Iterator[_Line]:
    """All but headings and code. A page that is one block of code is a table that was quoted."""
    section, is_code, is_quoted = "", False, bool(_FENCE.match(raw[0]))
    for place, (text, below) in enumerate(zip(raw, [*raw[1:], ""], strict=True)):
        if _FENCE.match(text):
            is_code = not (is_code or is_quoted)
        elif is_code or not text.strip():
            continue
        elif heading := _HEADING.fullmatch(text):
            section = _plain(heading[1].strip("# "))
        elif says(stage := text.strip(" *:"), "open", "done") and text.rstrip(" *").endswith(":"):
            section = stage
        elif _UNDERLINE.fullmatch(below) and not _ITEM.fullmatch(text) and "|" not in text:
            section = _plain(text)
        else:
            yield _Line(place, section, text.rstrip())


def _plain(text: str) -> str:
    for pattern in _MARKUP:
        text = pattern.sub(r"\1", text)
    return re.sub(r"(?i)<br ?/?>", "; ", text).replace("\\|", "|").strip()


def _cells(line: _Line) -> list[str]:
    """A leading bar leaves column A empty, as it does in any text with bars between its cells."""
    return list(map(_plain, re.split(r"(?<!\\)\|", line.text.removesuffix("|"))))


def _tables(lines: list[_Line]) -> list[list[_Line]]:
    """Each table's lines. A list that goes on under the same headings is one table."""
    found: list[list[_Line]] = []
    rules = [i for i, line in enumerate(lines) if "|" in line.text and _RULE.fullmatch(line.text)]
    for i, after in zip(rules, [*rules[1:], len(lines) + 1], strict=False):
        rows = lines[i - 1 : i]
        for line in lines[i + 1 : after - 1]:
            if "|" not in line.text:
                break
            rows.append(line)
        if len(rows) < 2 or not i:
            continue
        same = (table for table in found if _cells(table[0]) == _cells(rows[0]))
        is_worded = 2 * sum(meaning(c)[0] == NUMBER for c in _cells(rows[1])) < len(_cells(rows[1]))
        if is_worded and (earlier := next(same, None)):
            earlier += rows[1:]
        else:
            found.append(rows)
    return found


def _table(lines: list[_Line]) -> Grid:
    rows = {line.place: _cells(line) for line in lines}
    if len({line.section for line in lines}) > 1:
        width = max(map(len, rows.values()))
        for line in lines:
            section = "Section" if line is lines[0] else line.section
            rows[line.place] += [*[""] * (width - len(rows[line.place])), section]
    return grid_of(rows.items())


def _likely_tasks(lines: list[_Line]) -> list[_Line]:
    """Where some items have a box to tick, the others are remarks.

    Without boxes, an item under another is a detail of it.
    """
    items = {line: item for line in lines if (item := _ITEM.fullmatch(line.text))}
    boxed = [line for line, item in items.items() if item[3] is not None]
    return boxed or sorted(_outermost(lines))


def _items(lines: list[_Line]) -> Grid | None:
    """A row for each of these list items."""
    if not (items := [(line, item) for line in lines if (item := _ITEM.fullmatch(line.text))]):
        return None
    unticked = "no" if any(item[3] is not None for _, item in items) else ""
    rows = [["Item", "Section", "Size", "Mentions", "Ticked"]]
    for line, item in items:
        text, size = _plain(re.sub(r"\(\s*\)", "", _MENTION.sub("", item[4]))), ""
        if (sized := _SIZE.fullmatch(text)) and _is_size(sized[2]):
            text, size = sized[1], sized[2]
        is_ticked = bool((item[3] or "").strip()) or bool(re.fullmatch("~~.*~~", text))
        if item[3] is None and (sign := _DONE_SIGN.match(text)):
            is_ticked, text = True, text[sign.end() :]
        elif item[3] is None and text.endswith(tuple("✅✔✓√")):
            is_ticked, text = True, text[:-1]
        name = " ".join(text.strip("~ ").rstrip(" -–—:,;").split())
        people = "; ".join(_MENTION.findall(item[4]))
        rows.append([name, line.section, size, people, "yes" if is_ticked else unticked])
    return grid_of(enumerate(rows))


def _outermost(lines: list[_Line]) -> set[_Line]:
    """The items that stand under no other. A paragraph or a heading starts another list."""
    found, margin, section = set(), None, ""
    for line in lines:
        indent = len(line.text.expandtabs(4)) - len(line.text.expandtabs(4).lstrip())
        is_item = _ITEM.fullmatch(line.text)
        if line.section != section or not (is_item or indent):
            margin, section = None, line.section
        if is_item and (margin is None or indent < margin + 2):
            margin = indent if margin is None else min(margin, indent)
            found.add(line)
    return found


def _records(lines: list[_Line]) -> Grid | None:
    """A row for each heading, where the items under the headings are fields: "- Owner: Ana"."""
    records: dict[str, dict[str, str]] = {}
    items = [(line, item) for line in lines if (item := _ITEM.fullmatch(line.text))]
    for line, item in items:
        if item[3] is None and line.section and (field := _FIELD.fullmatch(_plain(item[4]))):
            records.setdefault(line.section, {})[field[1]] = re.sub(r"<[^<>]*>", "", field[2])
    uses = Counter(name for fields in records.values() for name in fields)
    names = [name for name, times in uses.items() if times > max(1, len(records) / 2)]
    if len(names) < 2 or 2 * sum(uses[name] for name in names) < len(items):
        return None
    rows = [[title, *(fields.get(name, "") for name in names)] for title, fields in records.items()]
    return grid_of(enumerate([["Title", *names], *rows]))


def _is_size(text: str) -> bool:
    """A bare number in brackets could be a year or a ticket."""
    kind, *_, unit = meaning(text.strip())
    return kind == NUMBER and unit not in ("", "%")

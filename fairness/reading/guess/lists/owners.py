"""Which column of a list says who has each task, by its values where its heading does not say."""

import re
from collections import Counter

from fairness.model.fields.priorities import rank_of
from fairness.model.names import finder
from fairness.model.text import listing
from fairness.reading.columns.headings import wish_role
from fairness.reading.guess.evidence import are_codes
from fairness.reading.guess.table import Table
from fairness.reading.names import listed_names, owners_named
from fairness.reading.review import Review, Subject
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import NO, YES

_ROWS, _USUAL_TEAM = 500, 12
_FLAGS = {"t", "f", "true", "false", "yes", "no"}
_EMAIL = re.compile(r"[\w.+-]+@[\w-]+\.[\w.-]+")
_NAME = re.compile(r"@?[^\W\d_][\w.'’-]*( [^\W\d_][^\d\s]*){0,3}")


def owners_by_value(review: Review, table: Table, roles: dict[int, str]) -> int | None:
    """Owners are a few short names that repeat. With a team given, they are its names."""
    team = review.options.people
    if team and not team.named:
        return None
    free = [j for j, said in enumerate(table.roles) if j not in roles and table.worded[j]]
    free = [j for j in free if table.roles[j] in ("", "name") and not holds_flags(table, j)]
    named = {j: _names(table, j) for j in free}
    has_tasks = any(words.names_tasks(table.headings[j]) for j in roles if roles[j] == "task")
    if team:
        known = finder(team.names)
        found = [j for j in free if 2 * sum(map(bool, map(known, named[j]))) > len(named[j])]
    else:
        found = [j for j in free if _could_be_owners(table.headings[j], named[j], has_tasks)]
        found = [j for j in found if _hint(table.headings[j]) or not _holds_tags(table, named[j])]
    others = [j for j in found if words.says(table.headings[j], "onlooker")]
    # Those who ask for a task, or would rather not have it, do not have it yet.
    if not (found := [j for j in found if j not in others and not wish_role(table.headings[j])]):
        if team and others:
            remedy = review.how("roles", f'"{table.key(others[0])}=current"')
            review.doubt(
                f"People of the team stand under {listing(map(table.title, others))}. If they "
                f"have those tasks today, say so{remedy}.",
                Subject.OWNER,
            )
        return None
    best = max(found, key=lambda j: (_hint(table.headings[j]), _likeness(named[j])))
    remedy = review.how("roles", f'"{table.key(best)}=ignore"')
    # Where its heading and its values agree, and no other column's do, there is nothing to ask.
    headed = [j for j in found if _hint(table.headings[j]) == 2]
    is_plain = headed == [best] and len(set(named[best])) <= _USUAL_TEAM
    (review.note if is_plain else review.doubt)(
        f"The names under {table.title(best)} were taken for who has each task today. "
        f"Change that if it is wrong{remedy}.",
        Subject.OWNER,
    )
    return best


def _holds_tags(table: Table, names: list[str]) -> bool:
    """Whether names with no heading to vouch for them are more likely labels.

    They are if each task has several, or if a column for the owners is there and still empty.
    """
    empty = (h for j, h in enumerate(table.headings) if not table.body.filled[:, j].any())
    are_many = len(names) > 2 * min(table.body.height, _ROWS) and len(set(names)) > _USUAL_TEAM
    return are_many or any(words.kind_in_list(heading) == "owner" for heading in empty)


def _hint(heading: str) -> int:
    """2 for a heading that can hardly mean anybody but the owner, and 1 for one that may."""
    return 2 if words.says(heading, "owner", "assignee") else int(words.says(heading, "doer"))


def holds_flags(table: Table, column: int) -> bool:
    """Whether it says yes and no, or holds a program's data."""
    values = {value.lower() for value in table.values(column)}
    return values <= _FLAGS or all(value.startswith("{") for value in values)


def _names(table: Table, column: int) -> list[str]:
    """Every mention of a name, with cells such as "Ana / Ben" taken apart."""
    return [
        name for text in owners_named(table.body[:_ROWS, column]) for name in listed_names(text)
    ]


def _could_be_owners(heading: str, names: list[str], has_tasks: bool) -> bool:
    """has_tasks: another column is headed as the tasks, so that "Name" may be a person's."""
    uses, is_hinted = Counter(names), len(heading) <= 40 and words.says(heading, "doer", "assignee")
    are_full_names = all(name.istitle() and " " in name for name in uses)
    is_hinted = is_hinted or (has_tasks and words.plain(heading) == "name" and are_full_names)
    is_label = words.says(heading, "label", "status", "hard", "effort", "about_task")
    if len(uses) < 2 or (is_label and not is_hinted):
        return False
    if all(re.fullmatch(r"[A-Z]+-\d+", name) for name in uses) and not words.says(
        heading, "assignee"
    ):
        return False
    if not is_hinted and (are_codes(list(uses)) or max(map(len, uses)) < 2):
        return False  # tickets, or the letters of earlier tasks
    repeats = len(uses) <= min(0.8 * len(names), 60)
    share = sum(times for name, times in uses.items() if is_name(name)) / len(names)
    return share > (0.6 if is_hinted else 0.85) and (repeats or is_hinted)


def is_name(text: str) -> bool:
    """Whether a text could be a person's, and is no status, priority, day or like label."""
    if is_email(text):
        return True
    if len(text) > 40 or not _NAME.fullmatch(text) or text.lower() in (*YES, *NO):
        return False
    first, *rest = text.split()
    is_phrase = bool(rest) and first[0].isupper() != rest[-1][0].isupper()
    is_label = (
        rank_of(text) is not None
        or text.lower() == "ok"
        or words.says(text, "done", "started", "open", "common")
    )
    return not (is_phrase or is_label)


def is_email(text: str) -> bool:
    return bool(_EMAIL.fullmatch(text[:200]))


def _likeness(names: list[str]) -> float:
    """Names have capitals, or are addresses."""
    return round(sum(name.istitle() or "@" in name for name in names) / len(names), 1)

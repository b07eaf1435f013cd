"""What a heading says. The words, in English and other common languages, are in words.toml."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from pathlib import Path

from fairness.model.fields.table import PERSON_NUMBERS

KNOWN = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
_FILLER = re.compile(
    r"\b(of|the|in|each|est|estimated|expected|planned|required|needed|number(?= of)|no(?= of))\b"
)
_ENDING = re.compile(r" (name|id|no|nr|number|code|key|title|description|#)$")
_PEOPLE = "(people|persons|staff|reviewers|reviews|workers|helpers|volunteers|nurses|graders)"
_NEEDED = re.compile(
    rf"(?i)((number|no\.?|#) (of )?)?{_PEOPLE} ?(needed|required|per \w+)|(crew|team) size"
    rf"|required {_PEOPLE}|(number|no\.?|#) (of )?reviewers"
)
_CUSTOM_FIELD = re.compile(
    r"(?i)^(custom field|campo personalizado|champs? personnalisés?|\w+ feld) \((.*)\)$"
)


def unwrapped(heading: str) -> str:
    """A heading without the "Custom field (...)" that Jira puts around it."""
    return _CUSTOM_FIELD.sub(r"\2", heading)


def _unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=16_384)
def plain(text: str, brackets: bool = True) -> str:
    """Lower case, without accents, punctuation or filler words."""
    text = _unaccented(re.sub("(?<=[a-z])(?=[A-Z])", " ", unwrapped(text[:100]))).casefold()
    text = re.sub(r"(?<=\w{3})\(s\)", "s", text)  # "Hour(s)"
    text = text if brackets else re.sub(r"\([^()]*\)|\[[^\[\]]*\]", " ", text)
    text = re.sub(r"\b(max|min)imum\b", r"\1", " ".join(re.findall(r"[^\W_]+|#", text)))
    return " ".join(_FILLER.sub("", text).split())


_ROLES = {plain(w): found for found, words in KNOWN["roles"].items() for w in words.split(",")}
# A saved workbook heads each person's fields with their labels, whatever other words there are.
_ROLES |= {plain(field.label): key for key, field in PERSON_NUMBERS.items()}
_PATTERNS = {
    kind: re.compile(form.format("|".join(map(str.strip, _unaccented(words).split(",")))))
    for table, form in (("whole", "^({})$"), ("part", r"\b({})\b"))
    for kind, words in KNOWN[table].items()
}


def says(text: str, *kinds: str) -> bool:
    """Whether a text matches any of these kinds of pattern."""
    # "Planned" says nothing in "Planned hours", but does when it is all that there is.
    forms = ((kind, plain(text, kind in KNOWN["part"]) or text.lower()) for kind in kinds)
    return any(_PATTERNS[kind].search(form) for kind, form in forms)


def _lookup(words: str) -> str:
    return _ROLES.get(words) or _ROLES.get(re.sub("ies$", "y", words).removesuffix("s"), "")


@lru_cache(maxsize=16_384)
def role(heading: str) -> str:
    """What a heading stands for: one of the roles in words.toml, or "" for an ordinary name."""
    if len(unwrapped(heading)) > 60:
        return ""
    words = plain(heading, False)
    if _NEEDED.fullmatch(heading.replace("_", " ")):
        return "people-needed"
    if found := _lookup(words):
        return found
    if (found := _lookup(_ENDING.sub("", words))) in ("person", "task"):
        return found
    parts = [_lookup(word) for word in words.split()]
    if len(parts) == 2 and "workload" in parts:
        # "Total hours", "Task size", "Effort hours", "FTE hours"
        other = parts[parts[0] == "workload"]
        if other == "task":
            return "" if heading.endswith(" H") else "workload"  # "Job H" follows "Job G"
        return other if other in ("total", "workload", *PERSON_NUMBERS) else ""
    found = next((k for k in ("quantity", "availability", "workload") if says(heading, k)), "")
    # A long word survives a slip: "Availabilty".
    return found or (_misspelt_rule(words) if len(words) > 10 and " " not in words else "")


def _slips(words: str) -> set[str]:
    """Two spellings that are one slip apart share one of these."""
    return {words, *(words[:place] + words[place + 1 :] for place in range(len(words)))}


_NEAR_RULES = {
    s: r for w, r in _ROLES.items() if r in PERSON_NUMBERS and len(w) > 7 for s in _slips(w)
}


def _misspelt_rule(words: str) -> str:
    return min((_NEAR_RULES[slip] for slip in _slips(words) if slip in _NEAR_RULES), default="")


def mentions(heading: str, kind: str) -> bool:
    """Whether a word with this role is part of a heading, as in "Team A total"."""
    return len(heading) <= 60 and any(_lookup(word) == kind for word in plain(heading).split())


def is_code(heading: str) -> bool:
    """Whether a heading announces numbers or codes, as "ID" and "Employee no" do."""
    ending = re.search(" (id|no|nr|number|code|key|#)$", plain(heading))
    return role(heading) == "id" or bool(ending and role(heading) in ("person", "task"))


def is_no_size(heading: str) -> bool:
    """Whether a heading announces ids, ranks, dates, sprint numbers or progress."""
    return says(heading, "no_size", "stage", "code", "worth") or "%" in heading


def hints_at_rule(heading: str) -> bool:
    """Whether a supposed task's name sounds like a fact about each person instead."""
    words = plain(heading)
    is_near = len(words) > 7 and bool(_misspelt_rule(words))
    is_size = role(heading) == "workload" and len(words) > 1
    return is_near or is_size or says(heading, "about_person")


def measures_work(heading: str) -> bool:
    """Whether a heading that is no task's name gives a size, as "Hours spent" does."""
    is_said = says(heading, "time", "money", "effort") and not says(heading, "worth")
    is_said = is_said or bool(re.search(r"(?i)^est\b|\best\.", heading))  # short for estimate
    return role(heading) == "workload" if role(heading) else is_said


def is_timed(heading: str) -> bool:
    return says(heading, "time") or "h" in plain(heading).split()


def names_tasks(heading: str) -> bool:
    """Whether a heading has a word for tasks in it, as "Sprint tasks" and "I want to" have."""
    if role(heading) or len(heading) > 60 or heading.count(" ") > 6:
        return role(heading) == "task"
    is_key = says(heading, "identifier") and not re.search("[&/]| and ", heading)  # "Task & ID"
    return says(heading, "task_word") and not (
        is_key or says(heading, "status", "effort", "assignee")
    )


def describes_tasks(heading: str) -> bool:
    return len(heading) <= 40 and says(heading, "describes")


def kind_in_list(heading: str) -> str:
    """What a heading of a task list may be: "task", "owner", "size", "status" and so on, or ""."""
    found = role(heading)
    if found == "name" or names_tasks(heading) or describes_tasks(heading) or heads_tasks(heading):
        return "task"
    if found in ("pinned", "current", "person") or says(heading, "assignee"):
        return "owner"
    if measures_work(heading):
        return "size"
    if says(heading, "status") or (heading.isalpha() and says(heading, "done")):
        return "status"
    return found if found in ("id", "priority", "remark") else ""


def heads_tasks(heading: str) -> bool:
    """Whether a corner cell names things that are shared out, as "Clients" does."""
    words = _ENDING.sub("", plain(heading, False))
    return any(says(words.removesuffix(ending), "shared_out") for ending in ("", "s", "es"))


def corner(heading: str) -> str:
    """What a table's top-left cell says that the rows are. "Person / task" names the rows first."""
    first, *second = re.split(r"[/\\|→↓]| by | vs\.? ", heading[:60], maxsplit=1)
    found = role(heading) or (role(first) if second else "")
    return found if found in ("person", "task", "name", "id") else ""


def numbered(names: list[str]) -> str:
    """Whether most of these names go like "Worker 3" (person) or like "Job B" (task)."""
    stems = [re.fullmatch(r"(\D{2,20}?)(?:[ _#-]*\d+|[ _-][A-Z]{1,3})", name) for name in names]
    roles = [role(stem[1]) for stem in stems if stem]
    return next((kind for kind in ("person", "task") if 2 * roles.count(kind) > len(names)), "")

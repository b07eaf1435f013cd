"""The columns of a list that the problem does not hold by itself, kept as text."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from fairness.model.errors import InputError
from fairness.model.text import count, fault_list
from fairness.reading.sheets.words import says

Texts = Mapping[str, str]

MEASURE_ROLES = MEASURE, KIND, KIND_WORK = ("measure", "kind", "kind-work")
TIME_ROLES = DAY, TIME, START, END, TERM = ("day", "time", "start", "end", "term")
# The last two are for a column that is named after a person.
WISH_ROLES = PREFERS, AVOIDS, WISHES, RANKS = ("prefers", "avoids", "wishes", "ranks")
UNAVAILABLE = "unavailable"
COLUMN_ROLES = (*MEASURE_ROLES, *TIME_ROLES, *WISH_ROLES, UNAVAILABLE)
# Those that a table of people can have.
PEOPLE_COLUMN_ROLES = (UNAVAILABLE, PREFERS, AVOIDS)
_MOST_FAULTS = 8


@dataclass(frozen=True)
class OtherColumns:
    """They outlast the file, so that a column can be put to use, or out of use, at any time.

    of_tasks, of_people: heading -> the name of a task or a person -> the cell, unless it is empty.
    roles: heading -> role, for the columns that are in use.
    addresses: heading -> name -> the cell's address, while the file is at hand.
    day_first: whether 3/4 is 3 April, where the user or an earlier list has shown it.
    """

    of_tasks: Mapping[str, Texts] = field(default_factory=dict)
    of_people: Mapping[str, Texts] = field(default_factory=dict)
    roles: Mapping[str, str] = field(default_factory=dict)
    addresses: Mapping[str, Texts] = field(default_factory=dict, compare=False, repr=False)
    day_first: bool | None = None

    def having(self, *roles: str) -> list[str]:
        """The headings of the columns with one of these roles."""
        return [heading for heading, role in self.roles.items() if role in roles]

    def terms(self) -> list[str]:
        """Their headings. A column of terms that is evened out still keeps the terms apart."""
        evened = [h for h in self.having(KIND, KIND_WORK) if says(h, "term")]
        return self.having(TERM) or evened[:1]

    def with_roles(self, roles: Mapping[str, str | None]) -> "OtherColumns":
        """None takes a column out of use. A heading that is not here is passed over."""
        known = {*self.of_tasks, *self.of_people}
        merged = {**self.roles, **roles}
        return replace(self, roles={h: role for h, role in merged.items() if role and h in known})

    def places(self) -> Texts:
        """Task -> its room or the like, which its card shows."""
        return self.of_tasks.get(self._place_heading(), {})

    def _place_heading(self) -> str:
        return next((heading for heading in self.of_tasks if says(heading, "room")), "")

    def in_use(self) -> "OtherColumns":
        """For a file that goes to the team: an unused column may not be meant for their eyes."""
        of_tasks = {
            h: cells
            for h, cells in self.of_tasks.items()
            if h in (*self.roles, self._place_heading())
        }
        of_people = {h: cells for h, cells in self.of_people.items() if h in self.roles}
        return replace(self, of_tasks=of_tasks, of_people=of_people)

    def renamed(self, people: Texts, tasks: Texts) -> "OtherColumns":
        """`people` and `tasks` map the names that have changed to their new ones."""

        def under(names: Texts, columns: Mapping[str, Texts]) -> dict[str, Texts]:
            taken = set(names.values()) - set(names)
            return {
                heading: {names.get(n, n): text for n, text in cells.items() if n not in taken}
                for heading, cells in columns.items()
            }

        of_tasks, of_people = under(tasks, self.of_tasks), under(people, self.of_people)
        return replace(self, of_tasks=of_tasks, of_people=of_people, addresses={})

    def cell(self, heading: str, name: str) -> str:
        """A cell as a message names it, such as 'C5 (Audit) holds "soon"'."""
        text = {**self.of_people, **self.of_tasks}[heading].get(name, "")
        address = self.addresses.get(heading, {}).get(name)
        held = f'holds "{text[:40]}"' if text else "is empty"
        return f"{address} ({name}) {held}" if address else f"{name} {held}"

    def refusal(self, heading: str, names: Iterable[str], why: str, remedy: str) -> InputError:
        """An error that names these cells of one column. `why` follows what each one holds."""
        cells, addresses = {**self.of_people, **self.of_tasks}[heading], self.addresses.get(heading)
        said = {
            f"{addresses[name]} ({name})" if addresses and name in addresses else name: name
            for name in names
        }
        faults = [f'{where} holds "{cells.get(n, "")[:40]}"{why}' for where, n in said.items()]
        lead = f'Under "{heading}", {count(len(said), "cell")} cannot be used'
        return InputError(f"{lead}: {fault_list(faults, _MOST_FAULTS)}. {remedy}")

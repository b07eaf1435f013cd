"""Trackers' exports, Trello boards, Markdown pages and Doodle polls. All rows are made up."""

import csv
import io
import json

import numpy as np
import pytest

from fairness.reading.sheets.trackers import TRACKERS
from tests.reading.helpers import CLEAN, TEAM, as_bytes, problem, reading, refusal, workbook

# Each export's headings, then an open task of 2 for Ana, one of 4 for Ben, and a finished one.
EXPORTS = {
    "Jira": """Summary,Issue key,Status,Assignee,Reporter,Resolved,Original estimate,Votes
        Paint,Y-1,To Do,Ana,Kim,,7200,3
        Mow,Y-2,In QA,Ben,Kim,,14400,9
        Rake,Y-3,Live,Ben,Kim,15/Dec/26 9:41 AM,3601,4""",
    "Jira in German": """Zusammenfassung,Vorgangsschlüssel,Status,Zugewiesene Person,Restschätzung
        Paint,Y-1,Offen,Ana,7200
        Mow,Y-2,In Arbeit,Ben,14400
        Rake,Y-3,Fertig,Ben,3600""",
    "Jira in French": """Résumé,Clé de ticket,État,Personne assignée,Champs personnalisés (Points)
        Paint,Y-1,À faire,Ana,2
        Mow,Y-2,En cours,Ben,4
        Rake,Y-3,Terminé,Ben,1""",
    "Jira in Spanish": """Resumen,Clave de incidencia,Estado,Persona asignada,Estimación original
        Paint,Y-1,Por hacer,Ana,7200
        Mow,Y-2,En curso,Ben,14400
        Rake,Y-3,Finalizada,Ben,3600""",
    "Jira in Portuguese": """Resumo,Chave da item,Status,Responsável,Estimativa original
        Paint,Y-1,Tarefas pendentes,Ana,7200
        Mow,Y-2,Em andamento,Ben,14400
        Rake,Y-3,Concluído,Ben,3600""",
    "Jira in Polish": """Podsumowanie,Klucz zgłoszenia,Status,Osoba przypisana,Pozostały koszt
        Paint,Y-1,Do zrobienia,Ana,7200
        Mow,Y-2,W toku,Ben,14400
        Rake,Y-3,Gotowe,Ben,3600""",
    "Jira in Dutch": """Issuetype,Code,Samenvatting,Uitvoerder,Status,Story points
        Story,Y-1,Paint,Ana,Te doen,2
        Story,Y-2,Mow,Ben,Actief,4
        Story,Y-3,Rake,Ben,Gereed,1""",
    "Jira in Norwegian": """Sammendrag,Saknøkkel,Sakstype,Status,Tildelt,Story points
        Paint,Y-1,Historie,Gjøremål,Ana,2
        Mow,Y-2,Oppgave,Pågår,Ben,4
        Rake,Y-3,Oppgave,Ferdig,Ben,1""",
    "Linear": """ID,Team,Title,Status,Estimate,Assignee,Cycle Number,Time in status (minutes)
        Y-1,Yard,Paint,Todo,2,Ana,4,9100
        Y-2,Yard,Mow,Todo,4,Ben,4,310
        Y-3,Yard,Rake,Canceled,1,Ben,3,77""",
    "Azure DevOps": """ID,Work Item Type,Title 1,Title 2,Assigned To,State,Effort
        71,Feature,Paint,,Ana,New,2
        72,Task,,Mow,Ben,Active,4
        75,Task,,Rake,Ben,Removed,1""",
    "GitLab": """Title,Issue ID,State,Author,Assignee,Time Estimate,Time Spent,Weight
        Paint,4,Open,Kim,Ana,0,0,2
        Mow,7,Open,Kim,Ben,0,0,4
        Rake,9,Closed,Kim,Ben,0,0,1""",
    "GitHub Projects": """Title,URL,Assignees,Status,Estimate
        Paint,https://example.test/1,Ana,Todo,2
        Mow,https://example.test/2,"Ben, Ana",In Progress,4
        Rake,https://example.test/3,Ben,Done,1""",
    "Asana": """Task ID,Created At,Completed At,Name,Assignee,Projects,Effort
        1201,2026-12-01,,Paint,Ana,Yard,2
        1207,2026-12-01,,Mow,Ben,Yard,4
        1219,2026-12-02,2026-12-09,Rake,Ben,Yard,1""",
    "ClickUp": """Task ID,Task Name,Status,Assignees,List Name,Time Estimated,Time Estimated Text
        8a1,Paint,to do,[Ana],Yard,7200000,2 h
        8a2,Mow,to do,"[Ben,Ana]",Yard,14400000,4 h
        8a3,Rake,complete,[],Yard,3600000,1 h""",
    "Todoist": """TYPE,CONTENT,PRIORITY,INDENT,RESPONSIBLE,DURATION,DURATION_UNIT
        section,Yard,,,,,
        task,Paint,1,1,Ana,2,minute
        ,,,,,,
        note,Green,,,,,
        task,Mow,4,2,Ben,4,minute""",
    "Planner": """Task ID,Task Name,Bucket Name,Progress,Assigned To,Completed Checklist Items,Hours
        aB1,Paint,Yard,Not started,Ana,0/3,2
        cD2,Mow,Yard,In progress,Ben;Ana,1/2,4
        eF3,Rake,Yard,Completed,Ben,2/2,1""",
    "Trello": """Card Name,Members,List Name,Archived,Points
        Paint,Ana,Next,false,2
        Mow,Ben,Doing,false,4
        Rake,Ben,Next,true,1""",
    "Markdown": "# Yard\n- [ ] Paint (2h) @Ana\n  - green\n- [ ] **Mow** @Ben (4h)\n- [x] Rake",
}
DASHBOARD = {"has_controls": True, "owners": "current"}


def sizes(found):
    return dict(zip(found.tasks, found.workload[0].tolist(), strict=True))


@pytest.mark.parametrize("name", TRACKERS)
def test_a_known_export_raises_no_doubt(name):
    found = reading(EXPORTS[name].replace(" " * 8, ""), **DASHBOARD)
    assert (sizes(found.problem), found.doubts) == ({"Paint": 2, "Mow": 4}, ())
    assert found.problem.current == {"Paint": "Ana", "Mow": "Ben"}
    assert name in found.problem.notes[0]


@pytest.mark.parametrize("name", ["Jira in German", "Jira in French", "ClickUp", "Markdown"])
def test_owners_under_a_newly_known_heading_are_never_pins(name):
    found = problem(EXPORTS[name].replace(" " * 8, ""), unsized="skip")
    assert (found.current["Paint"], found.pinned) == ("Ana", {})


def test_an_export_is_found_below_a_title_and_its_numbers_are_no_sizes():
    rows = list(csv.reader(EXPORTS["Planner"].replace(",Hours", ",Tier").split("\n" + " " * 8)))
    found = reading(as_bytes(workbook(Plan=[["Plan name", "Yard"], [], *rows])), **DASHBOARD)
    assert (sizes(found.problem), found.doubts) == ({"Paint": 1, "Mow": 1}, ())


def test_seconds_with_a_thousands_separator_become_hours():
    text = 'Summary,Issue key,Original estimate\nPaint,Y-1,"7,200"\nMow,Y-2,"14,400"'
    assert sizes(problem(text, people=2)) == {"Paint": 2, "Mow": 4}


def test_hours_typed_under_jiras_heading_stay_as_they_are():
    found = problem("Summary,Issue key,Original estimate\nPaint,Y-1,2\nMow,Y-2,4", people=2)
    assert sizes(found) == {"Paint": 2, "Mow": 4}


def card(name, column, *members, **rest):
    return {"name": name, "idList": column, "idMembers": members, **rest}


BOARD = {
    "lists": [
        {"id": "a", "name": "Next"},
        {"id": "b", "name": "Done"},
        {"id": "c", "name": "Old", "closed": True},
    ],
    "members": [{"id": who[0], "fullName": who} for who in ("Ana", "Ben", "Cleo")],
    "cards": [
        card("(2) Paint", "a", "A"),
        card("(4) Mow", "a", "gone", "B"),
        card("(1) Rake", "b", "B"),
        card("Dig", "a", closed=True),
        card("Sow", "c"),
    ],
}


def test_a_trello_board_gives_its_open_cards_and_all_its_members():
    found = reading(json.dumps(BOARD), **DASHBOARD)
    assert (sizes(found.problem), found.doubts) == ({"Paint": 2, "Mow": 4}, ())
    assert found.problem.people == ("Ana", "Ben", "Cleo")
    assert "archived: 2 cards" in found.problem.notes[0]
    assert problem(json.dumps(BOARD)).current == {"Paint": "Ana", "Mow": "Ben", "Rake": "Ben"}


def test_a_trello_board_with_no_cards_or_cut_short_is_refused():
    assert "no cards" in refusal(json.dumps(BOARD | {"cards": []}))
    assert "export the board" in refusal(json.dumps(BOARD)[:-20])


PAGE = """# Plan
Some words, with a comma | and a bar.

## Monday
| Job | Hours |
|:--|--:|
| **Paint** the `gate` | 2 |

```
| Job | Hours |
|---|---|
| Code | 9 |
```
## Tuesday
| Job | Hours |
|---|---|
| [Mow](https://example.test) \\| trim | {} |
"""


def test_a_pages_tables_with_the_same_headings_are_one_list():
    assert sizes(problem(PAGE.format(4), people=2)) == {"Paint the gate": 2, "Mow | trim": 4}
    assert "C17" in refusal(PAGE.format("4o"), people=2)


def test_a_matrix_on_a_page_is_read_without_the_words_around_it():
    head, *rows = (f"|{line.replace(',', '|')}|" for line in CLEAN.split())
    assert problem("\n".join(["# May", "Hours, by person:", "", head, "|-|-|-|-|", *rows])) == TEAM


def test_a_package_or_code_is_no_mention():
    found = problem("- [ ] Add @types/node\n- [ ] Run `npx @ana` @Ben", people="Ana,Ben", unsized=1)
    assert (found.tasks[0], found.current) == ("Add @types/node", {"Run npx @ana": "Ben"})


def test_dashes_before_the_rows_of_a_table_are_no_markdown():
    assert problem("- Paint,2\n- Mow,4", people=2).workload[0].tolist() == [2, 4]


def test_a_doodle_poll_says_who_can_do_which_slot():
    rows = [
        ['Poll "Desk"'],
        ["https://doodle.com/poll/made-up"],
        [],
        [None, "May 2031", None, "June 2031"],
        [None, "Fri 30", None, "Mon 2"],
        [None, "9:00 – 12:00", "13:00 – 17:00", "9:00 – 12:00"],
        ["Ana", "OK", None, "(OK)"],
        ["Ben", "?", "OK", "OK"],
        ["Count", "1:0:1", "1:0:1", "1:1:0"],
    ]
    stream = io.StringIO()
    csv.writer(stream).writerows(rows)
    for content in (as_bytes(workbook(Poll=rows)), stream.getvalue()):
        found = reading(content)
        assert (found.problem.people, found.doubts) == (("Ana", "Ben"), ())
        assert found.problem.tasks[1:] == (
            "Fri 30 May 2031 13:00 – 17:00",
            "Mon 2 June 2031 9:00 – 12:00",
        )
        assert np.nan_to_num(found.problem.workload).tolist() == [[1, 0, 1], [0, 1, 1]]

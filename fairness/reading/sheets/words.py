"""The headings that mean something, in English and six other common languages."""

import re
import unicodedata
from functools import lru_cache

from fairness.model.given import RULES

# "name" and "id" head a column of names without saying whose.
_HEADINGS = {
    "person": """person, people, persons, employee, worker, staff, staff member, member,
        team member, agent, who, resource, operator, technician, engineer, nurse, doctor, driver,
        teacher, student, volunteer, developer, analyst, consultant, mechanic, candidate, colleague,
        reviewer, helper, grader, machine, first name, last name, surname, full name, mitarbeiter,
        mitarbeiterin, personen, personne, employé, salarié, collaborateur, persona, empleado,
        trabajador, сотрудник, сотрудники, работник, фио, имя, человек, 姓名, 员工, 員工, 人员,
        人員, 成员, 氏名, 名前, 社員, 従業員""",
    "task": """task, job, activity, project, chore, duty, assignment, work item, item, ticket,
        story, user story, issue, shift, course, case, aufgabe, aufgaben, tätigkeit, projekt, tâche,
        activité, projet, tarea, actividad, trabajo, proyecto, задача, задачи, задание, работа,
        проект, 任务, 任務, 工作, 项目, タスク, 作業, 業務, 仕事, tarefa, atividade, attività, taak,
        zadanie""",
    "name": """name, title, summary, nom, nombre, naam, nome, bezeichnung, название, 名称, titel,
        titre, título, resumen, resumo, résumé, zusammenfassung""",
    "id": """id, no, nr, #, №, unnamed 0, 编号, 序号, 番号, 工号, 工號, 员工编号, 社員番号,
        personalnummer, personalnr, matricule, табельный номер""",
    "workload": """workload, hours, hour, hrs, h, minutes, mins, days, time, duration, effort, size,
        cost, estimate, points, story points, weight, load, work, value, stunden, aufwand, dauer,
        zeit, kosten, minuten, heures, durée, temps, charge, coût, horas, duración, tiempo,
        esfuerzo, coste, costo, carga, часы, часов, время, трудозатраты, нагрузка, стоимость, 工时,
        工時, 小时, 时间, 时长, 工作量, 成本, 時間, 工数, 所要時間, 作業時間""",
    "quantity": """quantity, qty, count, how many, times, copies, repeats, frequency, anzahl, menge,
        quantité, cantidad, количество, кол во, 数量, 次数, 件数, 回数""",
    "pinned": """pinned, pinned to, pin, assigned, assigned to, assignee, owner, fixed to,
        responsible, must be done by, task owner, responsável, persona asignada, dueño, encargado,
        bearbeiter, zugewiesen, zuständig, verantwortlich, assigné à, attribué à, responsable,
        asignado a, исполнитель, ответственный, 负责人, 担当, 担当者""",
    "current": "current owner, current assignee, current person, currently assigned to, held by",
    "together": "together, keep together, together group, same person, bundle, zusammen",
    "apart": "apart, keep apart, apart group, different people, getrennt",
    "priority": "priority, prio, moscow, priorität, priorité, prioridad, prioridade, приоритет",
    "skills": """skill, skill set, skillset, qualification, competency, competence, expertise, need,
        requires, kenntnisse, fähigkeiten, compétences, habilidades, навыки, 技能, スキル""",
    "availability": """availability, available, fte, capacity, hours per week, hours week,
        weekly hours, available hours, hours available, contract hours, contracted hours,
        working hours, working time, part time, verfügbarkeit, vzä, wochenstunden, kapazität,
        stellenanteil, stellenumfang, beschäftigungsgrad, pensum, arbeitspensum, teilzeit,
        verfügbar, full time equivalent, percent fte, fte percent, working days, days available,
        available days, temps de travail, quotité, disponible, занятость, 出勤率, disponibilité,
        etp, disponibilidad, jornada, ставка, доступность, 可用性, 可用度, 稼働率""",
    "existing": """existing, existing load, existing work, existing workload, existing hours,
        current load, current workload, current work, current hours, base load, already assigned,
        vorlast, grundlast, bestehende last, charge existante, charge actuelle, carga existente,
        carga actual, текущая нагрузка, 现有工作量, 已有工作量, 既存負荷""",
    "carried": "carried, carried surplus",
    "min_tasks": """min task, min job, task min, min aufgaben, min tâches, tâches min, min tareas,
        мин задач, 最少任务数, 最小タスク数""",
    "max_tasks": """max task, max job, task max, task limit, max aufgaben, max tâches, tâches max,
        max tareas, макс задач, 最多任务数, 最大任务数, 最大タスク数""",
    "max_load": """max load, max workload, max hours, max work, max time, max hours per week,
        max weekly hours, max points, max minutes, load limit, hours limit, max stunden, max last,
        charge max, max heures, carga máxima, max horas, макс нагрузка, 最大工作量, 最大工时,
        最大負荷""",
    "total": """total, grand total, subtotal, sub total, row total, column total, sum, average, avg,
        mean, median, std dev, stdev, standard deviation, summe, gesamt, insgesamt, gesamtsumme,
        gesamtergebnis, zwischensumme, durchschnitt, mittelwert, totaux, somme, total général,
        sous total, moyenne, totales, suma, promedio, totale, totaal, итого, всего, итог,
        общий итог, сумма, среднее, 合计, 总计, 小计, 总和, 合計, 総計, 總計, 小計, 計, 平均""",
    "team": "team, teams, équipe, equipo, команда, 团队, チーム",
    "remark": """note, comment, remark, description, details, status, role, department, category,
        due, due date, deadline, date, bemerkung, kommentar, commentaire, comentario, примечание,
        комментарий, 备注, 備考""",
}
_FILLER = re.compile(
    r"\b(of|the|in|each|est|estimated|expected|planned|required|needed|number(?= of)|no(?= of))\b"
)
_ENDING = re.compile(r" (name|id|no|nr|number|code|key|title|description|#)$")
_PERIOD = "(day|week|month|quarter|year|sprint|term)"
_NEEDED = re.compile(
    r"(?i)((number of|no\.? of|# of|#|required) ?)?(people|persons|staff|reviewers|workers|helpers"
    r"|volunteers|nurses|graders|employees|reviews) ?(needed|required|per \w+)|(crew|team) size"
    r"|required (people|staff|reviewers|workers)|(number|no\.?|#) (of )?reviewers"
)
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


def _plain(text: str) -> str:
    """Lower case, without accents, punctuation or filler words."""
    text = re.sub("(?<=[a-z])(?=[A-Z])", " ", text)
    letters = unicodedata.normalize("NFKD", text).casefold()
    letters = "".join(letter for letter in letters if not unicodedata.combining(letter))
    text = re.sub(r"\b(max|min)imum\b", r"\1", " ".join(re.findall(r"[^\W_]+|#", letters)))
    return " ".join(_FILLER.sub("", text).split())


def unwrapped(heading: str) -> str:
    """A heading without the "Custom field (...)" that Jira puts around it."""
    return re.sub(r"(?i)^(custom field|campo personalizado|\w+ feld) \((.*)\)$", r"\2", heading)


@lru_cache(maxsize=16_384)
def _words(heading: str) -> str:
    """A heading's plain words, without what it has in brackets."""
    return _plain(_BRACKETS.sub(" ", unicodedata.normalize("NFKC", unwrapped(heading[:60]))))


_ROLES = {_plain(word): found for found, words in _HEADINGS.items() for word in words.split(",")}


def _any_of(words: str) -> str:
    return "(" + "|".join(_plain(word) for word in words.split(",")) + ")"


_TIMES = _any_of(
    """hours, hour, hrs, minutes, mins, days, time, duration, stunden, minuten, dauer, zeit, heures,
    durée, temps, horas, duración, tiempo, часы, часов, время, 工时, 小时, 时间, 時間, 工数,
    duração, dias, tempo, durata, ore, uren, czas"""
)
_COSTS = _any_of("cost, costs, value, price, kosten, coût, coste, costo, стоимость, 成本")
_TIME, _MONEY = re.compile(rf"\b({_TIMES}|h)\b"), re.compile(rf"\b{_COSTS}\b")
_MEASURE = re.compile(
    rf"\b({_TIMES}|{_COSTS}|points?|pts|sp|p[ou]ntos|estima\w+|effort|esfuerzo|esforco|workload"
    r"|aufwand|acuity)\b"
)
# Figures that say where or when a task stands, and never how large it is.
_NO_SIZE = re.compile(
    r"\b(id|key|code|codigo|sprint|iteration|iteracion|release|version|phase|year|rank|order|row"
    r"|index|seq|prior\w+|progress|percent|votes|watchers|parent|room|date|start|end|due|ratio)\b"
    r"|^(week|month|quarter|day|complete|done|status|wbs|step|s no|sr no|sl no)$"
)
_SCORE = re.compile(
    r"\b(score|pref\w*|rating|bid|suitability|affinity|profit|benefit|utility|happiness)s?\b"
)
_ABOUT_TASK = re.compile(
    _any_of(
        """low, high, mid, medium, best, worst, best case, worst case, likely, most likely, typical,
        optimistic, pessimistic, actual, remaining, spent, budget, target, risk, urgency,
        importance, impact, complexity, difficulty, revenue, fee, rate, credits, pages,
        attendees, participants, pupils, headcount"""
    )
)
_ABOUT_PERSON = re.compile(
    r"(max|min) .*|.* (limit|capacity|fte|availability|percent|percentage)"
    rf"|.* per {_PERIOD}|years .*|(hours|days) (off|left|free|worked)"
    r"|(badge|payroll|personnel|phone|desk) (id|no|nr|number)"
    r"|((hourly|daily|day|pay|job|salary|skill|seniority|experience|performance) )?"
    + _any_of(
        """limit, age, salary, wage, rate, grade, level, band, rank, rating, score, seniority,
        experience, tenure, years, efficiency, productivity, speed, utilisation, utilization,
        phone, postcode, zip, alter, gehalt, stundensatz, stundenlohn, stufe, entgeltgruppe,
        erfahrung, salaire, ancienneté, niveau, taux horaire, edad, salario, antigüedad, nivel,
        возраст, оклад, стаж, разряд, 年龄, 工龄, 级别, 职级, 时薪, 年齢, 等級, 時給, 勤続年数"""
    )
)
# These are too common as the names of tasks to have a role anywhere but in the corner.
_SHARED_OUT = re.compile(
    _any_of(
        """client, customer, account, patient, order, work order, deliverable, feature, bug, epic,
        module, class, lesson, subject, topic, route, site, matter, engagement, campaign, process,
        workstream, work package, request, action, action item, to do, todo, responsibility, event,
        report, paper, kunde, kunden, mandant, auftrag, aufträge, dossier, mission, cliente, клиент,
        клиенты, заказ, 客户, 客戶, 顧客, 案件"""
    )
    + "(e?s)?"
)


def _lookup(words: str) -> str:
    return _ROLES.get(words) or _ROLES.get(re.sub("ies$", "y", words).removesuffix("s"), "")


@lru_cache(maxsize=16_384)
def role(heading: str) -> str:
    """What a heading stands for: a key of `_HEADINGS`, or "" for an ordinary name."""
    if len(heading) > 60:
        return ""
    words = _words(heading)
    if _NEEDED.fullmatch(heading.replace("_", " ")) and _lookup(words) in ("person", ""):
        return "people-needed"
    if found := _lookup(words):
        return "remark" if found == "team" else found
    if (found := _lookup(_ENDING.sub("", words))) in ("person", "task"):
        return found
    parts = [_lookup(word) for word in words.split()]
    if len(parts) == 2 and "workload" in parts:
        # "Total hours", "Task size", "Effort hours", "FTE hours"
        other = parts[parts[0] == "workload"]
        return "workload" if other == "task" else other * (other in ("total", "workload", *RULES))
    if re.fullmatch(r"(times|count|frequency|occurrences|repeats)( per| a)? " + _PERIOD, words):
        return "quantity"
    if re.fullmatch(r"(work |working )?(days|hours|hrs|h)( per| a)? (week|wk)", words):
        return "availability"
    if re.fullmatch(r"(hours|time|minutes|cost) per (task|item|unit)", words):
        return "workload"
    # A long word survives a slip: "Availabilty".
    return _misspelt_rule(words) if len(words) > 10 and " " not in words else ""


def _slips(words: str) -> set[str]:
    """Two spellings that are one slip apart share one of these."""
    return {words, *(words[:place] + words[place + 1 :] for place in range(len(words)))}


_NEAR_RULES = {
    slip: found
    for words, found in _ROLES.items()
    if found in RULES and len(words) > 7
    for slip in _slips(words)
}


def _misspelt_rule(words: str) -> str:
    return min((_NEAR_RULES[slip] for slip in _slips(words) if slip in _NEAR_RULES), default="")


def is_code(heading: str) -> bool:
    """Whether a heading announces numbers or codes, as "ID" and "Employee no" do."""
    words = _plain(heading[:60])
    ending = re.search(" (id|no|nr|number|code|key|#)$", words)
    return role(heading) == "id" or bool(ending and role(heading) in ("person", "task"))


def hints_at_code(heading: str) -> bool:
    """Whether a heading ends like "Badge no" or "Personalnummer"."""
    return bool(re.search(r"( (id|no|nr|number|#)|nummer|номер|番号|号)$", _plain(heading[:60])))


def hints_at_rule(heading: str) -> bool:
    """Whether a supposed name sounds like a fact about each person or task instead."""
    words = _plain(heading[:60])
    return bool(
        _ABOUT_PERSON.fullmatch(_words(heading))
        or (role(heading) == "workload" and len(words) > 1)
        or (len(words) > 7 and _misspelt_rule(words))
    )


def measures_work(heading: str) -> bool:
    """Whether a heading that is no task's name gives a size, as "Hours spent" does."""
    if found := role(heading):
        return found == "workload"
    words = _plain(heading[:60])
    return bool(_MEASURE.search(words)) and not mentions(heading, "total")


def describes_task(heading: str) -> bool:
    """Whether a heading gives some other figure about a task, as "Sprint" and "Low" do."""
    words = _words(heading)
    return bool(_ABOUT_TASK.fullmatch(words) or _NO_SIZE.fullmatch(words))


def is_no_size(heading: str) -> bool:
    """Whether a heading announces ids, ranks, dates, sprint numbers or progress."""
    return (
        bool(_NO_SIZE.search(_plain(unwrapped(heading[:60]))))
        or "%" in heading
        or hints_at_code(heading)
    )


def is_score(heading: str) -> bool:
    """Whether a heading or a title speaks of numbers of which more is better."""
    return bool(_SCORE.search(_plain(heading[:100])))


def mentions(heading: str, kind: str) -> bool:
    """Whether a word with this role is part of a heading, as in "Team A total"."""
    return len(heading) <= 60 and any(_lookup(word) == kind for word in _plain(heading).split())


def size_rank(heading: str) -> tuple[bool, bool, bool, bool]:
    """Sorts rival columns of sizes: work to come before work done, and time before money."""
    words = _plain(heading[:60])
    return (
        bool(
            re.search(
                r"\b(spent|actual|logged|done|used|worked|completed|ist|real|reales)\b", words
            )
        ),
        bool(_MONEY.search(words) or re.search("[$€£¥₽]", heading)),
        not _TIME.search(words),
        not re.search(r"\b(remaining|left|likely|mid|medium|typical)\b", words),
    )


def heads_tasks(heading: str) -> bool:
    """Whether a corner cell names things that are shared out, as "Client" does."""
    words = _ENDING.sub("", _words(heading))
    return bool(_SHARED_OUT.fullmatch(words))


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

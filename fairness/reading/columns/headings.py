"""What a heading says about times and wishes. It leads to an offer, never to a guess."""

import re

from fairness.reading.columns.other_columns import AVOIDS, END, PREFERS, START
from fairness.reading.sheets import words
from fairness.reading.sheets.words import plain

_WORDS = {
    START: "starts?|starting|begins?|from|first day|beginn|von|debut|inicio|desde",
    END: "ends?|ending|finish|stop|to|until|till|last day|ende|bis|fin|hasta",
    "day": "days?|dates?|weekdays?|datum|tag|wochentag|jour|fecha|dias?",
    "time": "times?|timeslot|slot|when|schedule|meets|meetings?|hours|zeit|uhrzeit|heure|horaire"
    "|hora|horario",
    # A tracker's dates say when something happened to a task, and not when it takes place.
    "record": "due|deadline|created|updated|modified|resolved|closed|completed|viewed|submitted"
    "|timestamp|logged|spent|target|baseline|actual|exam",
    "away": "unavailable|unavailability|not available|leave|away|absent|absences?|holidays?"
    "|vacations?|pto|time off|days? off|off days?|out office|ooo|blackout|cannot work|can t work"
    "|urlaub|abwesend|abwesenheit|conges?|indisponible|vacaciones|ausencias?",
    "count": "balance|left|remaining|allowance|entitlement|taken|used|type|reason|approved",
    AVOIDS: "avoids?|dislikes?|unwanted|(rather|prefers?) not|not (want|wanted|prefer|preferred)"
    "|(don|doesn) t (want|like)|least (preferred|favou?rite)",
    PREFERS: "prefers?|preferred|preferences?|wants?|wanted|wish|wishes|likes?|interested"
    "|requested|requests?|volunteers?|favou?rites?|wunsch|wunsche|would you like",
    "cannot": "cannot|can t|can not|unable|unavailable|not available|conflicts?|not qualified",
    "not": "(not|don t|wouldn t)(?! mind)|never|least|last choice",
    "choice": "choices?|choose|picks?|rank|ranking|happy to|willing",
    "answer": "bids?|bidding|ranks?|ranked|rankings?|ratings?|scores?|choices?|prefs?|interest"
    "|answers?|responses?",
    "rank": "ranks?|ranked|rankings?|choice|order|priority"
    "|1 (is |being )?(best|most|top|first|highest)",
    "timestamp": "timestamp|completion time|submitted|submission date|recorded date|zeitstempel"
    "|horodateur|marca temporal",
}
_PATTERNS = {kind: re.compile(rf"\b({words})\b") for kind, words in _WORDS.items()}


def says(heading: str, kind: str) -> bool:
    return bool(_PATTERNS[kind].search(plain(heading)))


def side(heading: str) -> str:
    """Whether a heading announces a start or an end; "" for neither, or for "From - to"."""
    found = [kind for kind in (START, END) if says(heading, kind)]
    return found[0] if len(found) == 1 else ""


def wish_role(heading: str) -> str:
    return next((role for role in (AVOIDS, PREFERS) if says(heading, role)), "")


def heads_codes(heading: str) -> bool:
    """Whether a column gives each task a code, by which a wish may name it."""
    is_said = words.is_code(heading) or words.says(heading, "key")
    return is_said or bool(re.search(r"(?i)\bcode$", heading))

"""Telling a total, an average or a date of printing from a student."""

import re

from .headings import heading_of, headings, words_of

_LABELS = headings(
    "total, totals, subtotal, average, averages, avg, median, stdev, deviation, maximum, minimum, highest, lowest,"
    "generated, printed, exported, downloaded, created, updated, confidential, summary, headcount,"
    "gesamt, insgesamt, summe, gesamtsumme, gesamtergebnis, anzahl, teilnehmerzahl, durchschnitt, gesamtdurchschnitt,"
    "gruppendurchschnitt, mittelwert, erstellt, gedruckt, exportiert, generiert, promedio, recuento, generado, impreso,"
    "moyenne, effectif, généré, imprimé, exporté, édité, gerado, impresso, contagem, totale, conteggio, generato,"
    "stampato, totaal, eindtotaal, aantal, gemiddelde, groepsgemiddelde, gegenereerd, afgedrukt, mitjana, totalt,"
    "medelbetyg"
)
# These are also people's names or logins.
_NAME_LIKE = headings("sum, count, mean, max, min, media, suma, soma, somme, somma, page, seite, página, stand, end")
_PEOPLE = headings(
    "students, student, participants, records, rows, enrolled, studierende, studenten, teilnehmer, teilnehmende,"
    "personen, einträge, estudiantes, alumnos, participantes, étudiants, élèves, inscrits, alunos, estudantes,"
    "studenti, partecipanti, iscritti, deelnemers"
)
_LINKS = headings(
    "of, the, number, no, n, grand, standard, score, mark, grade, points, on, at,"
    "der, am, von, de, del, do, da, du, des, d, di, van, el, le, em, il, op, in, innen, nombre, número,"
    "för"
)
_SCOPES = headings(
    "class, course, overall, group, list, report, general, globale, geral, generale, algemeen, xeral, övergripande,"
    "grupo, groupe, gruppo, grup, grupp"
)
# A bare 'Max' or 'Maximum' is not here, since it may label the highest mark.
_OUT_OF = headings(
    "out of, max points, maximum points, max marks, maximum marks, points possible, possible points, points available,"
    "marks available, mögliche Punkte, Maximalpunktzahl, puntos posibles, points possibles"
)
_WORDS = frozenset((*_LABELS, *_NAME_LIKE, *_PEOPLE, *_LINKS, *_SCOPES))


def is_out_of(text: str) -> bool:
    """Whether a cell labels what marks are out of, as 'Max points' does."""
    return heading_of(text[:200]) in _OUT_OF


def is_summary(text: str) -> bool:
    """Whether a cell can only be the label of a total or the like, as 'Total: 2 students' and 'Moyenne' are."""
    tokens = words_of(text[:200])
    if tokens[1:] and "".join(tokens) in _OUT_OF and " " in text:
        return True
    words = [word for word in tokens if word.isalpha()]
    if not words or "@" in text or (len(words) < len(tokens) and not re.search(r"[\s:=]", text)):
        return False
    has_figures = len(words) < len(tokens) or ":" in text
    if not _WORDS.issuperset(words):
        return has_figures and (words[0] in _LABELS or (words[0] in _NAME_LIKE and ":" in text))
    if set(words) & set(_LABELS):
        return True
    if set(words) & set(_NAME_LIKE):
        return has_figures or bool(set(words) & {*_PEOPLE, *_SCOPES} - {"student"})
    is_count = tokens[0].isdigit() or words[0] in ("number", "no", "nombre", "numero") or ":" in text
    return (is_count and bool(set(words) & set(_PEOPLE))) or bool(re.fullmatch(r"[nN] ?= ?\d+", text))


def may_be_summary(text: str) -> bool:
    """Whether a cell is a label such as 'Max' or 'Sum', which could also be a student's name."""
    return "".join(words_of(text[:200])) in _NAME_LIKE

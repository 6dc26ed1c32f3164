"""The headings that learning systems, forms and registries give their columns, in the languages that are known.

Moodle's are those of its language packs: 3.11 to 4.5 for German, Spanish, French, Portuguese, Italian, Dutch, Catalan,
Galician and Swedish, and a pack of 2018 for Brazilian Portuguese. Canvas does not translate its gradebook's headings.
"""

import re
import unicodedata
from functools import lru_cache


def words_of(text: str) -> list[str]:
    """The runs of letters and digits, without case, accents, ligatures or full-width forms."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    if not letters.isascii():
        letters = "".join(letter for letter in letters if unicodedata.category(letter) not in ("Mn", "Cf"))
    return re.findall(r"[^\W_]+", letters)


def heading_of(cell: str) -> str:
    """The form in which headings are compared."""
    return "".join(words_of(cell))


def headings(text: str) -> tuple[str, ...]:
    """A list that is written with commas, in the form in which headings are compared."""
    return tuple(map(heading_of, text.split(",")))


# From the likeliest to be a student's id to the least.
NUMBER_HEADINGS = headings(
    "student id, student number, student no, SIS user id, OrgDefinedId, id number, sid, matriculation number,"
    "matric no, registration number, roll number, roll no, candidate number"
)
LOGIN_HEADINGS = headings("username, SIS login id, login, user id, net id, display id")
EMAIL_HEADINGS = headings("email, email address, mail")
ID_HEADINGS = (
    *(*NUMBER_HEADINGS, "id", "student", *LOGIN_HEADINGS, *EMAIL_HEADINGS),
    *("canvasid", "name", "lastname", "firstname", "identifier"),
)

_SYNONYMS = {
    "studentnumber": "Matrikelnummer, Matrikelnr., Matr.-Nr., Studentnummer, Studentennummer, Matricola, Matrícula,"
    "Número de matrícula, Numero di matricola, Numéro étudiant, Numéro d'étudiant, N° étudiant, Nº étudiant, Matricule,"
    "ID de estudiante, ID del estudiante, Número de estudiante, Número de aluno, Número de estudante",
    "sisuserid": "SIS ID",
    "idnumber": "ID-Nummer, Número de ID, Numéro d'identification, Número de identificação (ID),"
    "Número de identificação, Codice identificativo, Nummer (ID), Número ID",
    "username": "Anmeldename, Benutzername, Nombre de usuario, Nom d'utilisateur, Nome de utilizador, Gebruikersnaam,"
    "Identificação de usuário, Nome de usuário, Nome utente, Nom d'usuari, Användarnamn",
    "emailaddress": "E-Mail-Adresse, Dirección de correo, Correo electrónico, Correo, Adresse de courriel, Courriel,"
    "Adresse e-mail, Endereço de e-mail, Indirizzo email, E-mailadres, Adreça electrònica, Enderezo de correo,"
    "E-postadress",
    # Beside a column for one half of a name, several of these head the other half.
    "name": "full name, student name, Vollständiger Name, Nombre, Nombre completo, Nom, Nom complet, Nome, Naam, Namn,"
    "Nome completo, Volledige naam, Fullständigt namn",
    "firstname": "given name, forename, first, Vorname, Prénom, Voornaam, Förnamn",
    "lastname": "surname, family name, last, Nachname, Apellido(s), Apellido, Nom de famille, Apelido, Apelidos,"
    "Sobrenome, Cognome, Achternaam, Cognoms, Efternamn",
    "identifier": "Identificador, Identifiant, Identificativo, Identificatie, Identifierare",
    "grade": "mark, marks, score, points, Bewertung, Punkte, Punktzahl, Calificación, Puntuación, Avaliação, Pontuação,"
    "Valutazione, Punteggio, Voto, Cijfer, Qualificació, Cualificación, Betyg",
    "maximumgrade": "Bestwertung, Calificación máxima, Note maximale, Nota máxima, Valutazione massima,"
    "Maximaal cijfer, Qualificació màxima, Cualificación máxima, Maxbetyg",
    "scale": "Skala, Escala, Barème, Scala, Schaal",
    "gradecanbechanged": "Bewertung kann geändert werden, La calificación puede ser cambiada,"
    "La note peut être modifiée, A nota pode ser alterada, Nota pode ser alterada,"
    "La valutazione può essere cambiata, Het cijfer kan gewijzigd worden",
    "lastdownloadedfromthiscourse": "Zuletzt aus diesem Kurs geladen, Última descarga de este curso,"
    "Dernier téléchargement depuis ce cours, Última exportação desta disciplina, Último download realizado neste curso,"
    "Scaricamento più recente da questo corso, Laatst gedownload van deze cursus, Laatst gedownload van deze curus",
    "status": "state, Estado, Statut, État, Stato, Estat",
    "group": "groups, section, Gruppe, Gruppen, Grupo, Grupos, Groupe, Groupes, Gruppo, Gruppi, Groep, Groepen, Grups",
    "timestamp": "start time, completion time, last modified time, submitted, Zeitstempel, Startzeit, Marca temporal,"
    "Fertigstellungszeit, Hora de inicio, Hora de finalización, Horodateur, Heure de début, Heure de fin, Tijdstempel,"
    "Carimbo de data/hora, Informazioni cronologiche",
    "details": "institution, department, phone, mobile phone, year, city, country, role, programme, notes, Abteilung,"
    "Institución, Departamento, Département, Instituição, Istituzione, Dipartimento, Instituut, Afdeling",
    "question": "question id",
    "part": "part id",
    "answer": "response, your answer",
    "unit": "units",
}
_STANDARD = {synonym: heading for heading, text in _SYNONYMS.items() for synonym in headings(text)}

# What a column holds, by its standard heading.
IDENTITY_ROLES = {
    **dict.fromkeys((*NUMBER_HEADINGS, "id", "student", "identifier"), "student number"),
    **dict.fromkeys(LOGIN_HEADINGS, "login"),
    **dict.fromkeys(EMAIL_HEADINGS, "email"),
    "canvasid": "Canvas id",
    "name": "name",
    "firstname": "first name",
    "lastname": "last name",
}
KNOWN_HEADINGS = frozenset((*IDENTITY_ROLES, *_SYNONYMS, "variant", "endoflineindicator", "lastaccess"))


@lru_cache(maxsize=4096)
def _standard(cell: str) -> str:
    heading = heading_of(cell)
    return _STANDARD.get(heading, heading)


def standard_heading(cell: str) -> str:
    """The English heading that stands for this one, such as idnumber for ID-Nummer, or else its compared form."""
    return _standard(cell[:200])

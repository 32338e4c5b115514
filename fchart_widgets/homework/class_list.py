"""A class list as a spreadsheet or a learning platform saves it."""

import re
import unicodedata
import warnings
from collections.abc import Sequence
from typing import NamedTuple

from fchart_widgets.errors import InputError, suggestion
from fchart_widgets.io.missing import MissingInput
from fchart_widgets.io.plain import clipped, fold, one_line
from fchart_widgets.io.tables.cells import Rows, padded, tidy
from fchart_widgets.io.tables.records import records
from fchart_widgets.io.tables.workbook import is_workbook, read_rows
from fchart_widgets.io.text import MEGABYTE, Source, decode, encoding_note, read_bytes

SIZE_LIMIT = 5 * MEGABYTE

# As `_words` leaves a heading. Where several name an identifier, the earlier kind is taken.
_HEADINGS = {
    "first": r"(first|given|fore|preferred) ?names?( s)?|first|vornamen?|prenoms?|voornaam|imie"
    r"|fornamn|fornavn|etunimi|jmeno|keresztnev|ad|adi|имя|ονομα|名",
    "middle": r"middle ?names?|middle|отчество|segundo nombre",
    "last": r"(last|family|sur) ?names?|last|nachname|familienname|nom de famille|apellidos?"
    r"|(primer|segundo) apellido|apellidos? (s|\d|[pm]aterno)|cognome|sobrenome|apelido|achternaam"
    r"|nazwisko|efternamn|etternavn|efternavn|sukunimi|prijmeni|vezeteknev|soyadi?|фамилия|επωνυμο"
    r"|姓",
    "name": r"((full|student( s)?|pupil|display) ?)?names?|name of student|students?|pupils?"
    r"|nom|nome|nombres?|naam|namn|navn|nimi|nev|etudiante?s?|eleves?|alumn[oa]s?"
    r"|estudiantes?|alun[oa]s?"
    r"|student[ei]|studierende[r]?|teilnehmer( in)?|schuler|ogrenci|nom complet|nom (et )?prenom"
    r"|nombre completo|nome completo|nombre y apellidos?|apellidos y nombres?|cognome e nome"
    r"|nome e cognome|imie i nazwisko|adi? soyadi?|фио|студент|ονοματεπωνυμο|姓名|氏名|名前|الاسم"
    r"|اسم الطالب|שם|नाम|ho va ten|nama",
    "number": r"(student|sis user|org ?defined|registration|candidate|roll|matric\w*) ?"
    r"(id|no|nr|num|number)|id ?number|matrikel\w*( nr)?|matricul[ae]|matricola|studentnummer"
    r"|(numero|no|n) (d )?etudiant|nr albumu|dni|学号|学籍番号",
    "id": r"id",
    "login": r"user ?(name|id)|(sis )?login( id)?",
    "email": r"e ?mail( ?add?ress?e?)?|courriel|correo( electronico)?|adresse de courriel",
}
_IDENTIFIERS = ("number", "id", "login", "email")
_NOT_A_STUDENT = re.compile(
    r"(grand )?totals?( \d+( students)?)?|sum|summe|gesamt|average|mean|count|points possible"
    r"|mittelwert|durchschnitt|anzahl|moyenne|promedio|totale|totaal|gemiddelde"
    r"|student test|test student|\d+ (students|rows)( selected)?"
)


class Student(NamedTuple):
    name: str
    id: str = ""


def read_class_list(
    source: Source,
    columns: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
) -> list[Student]:
    """The students, in the list's order. `columns` are the headings that hold the name."""
    data = read_bytes(source, SIZE_LIMIT)
    if encoding and not is_workbook(data):
        try:
            data = data.decode(encoding).encode()
        except (LookupError, UnicodeError) as error:
            raise InputError(f"The class list cannot be read as {encoding}: {error}.") from error
    if note := encoding_note(data, "a name"):
        warnings.warn(f"{note} Or name its encoding, as in --encoding gbk.", stacklevel=2)
    rows = _rows(data, sheet)
    chosen = [_words(each) for each in columns]

    def kind(heading: str) -> str | None:
        return _words(heading) if _words(heading) in chosen else _kind(heading)

    header, body = records(rows, kind)
    kinds = [kind(cell) for cell in header]
    for column, wanted in zip(columns, chosen, strict=True):
        if wanted not in kinds:
            raise InputError(
                f"The class list has no column {column!r}. {suggestion(column, header)}"
            )
    if any(kinds):
        names = [kinds.index(each) for each in chosen] or _name_columns(header, kinds)
        students = _under_headings(header, body, names)
    else:
        students = _without_headings([row for row in rows if not row[0].startswith("#")])
    students = [each for each in students if not _NOT_A_STUDENT.fullmatch(_words(each.name))]
    students = [each for each in students if any(map(str.isalnum, each.name + each.id))]
    if damaged := [each.name for each in students if "\ufffd" in each.name]:
        warnings.warn(f"A letter could not be read in: {'; '.join(damaged)}.", stacklevel=2)
    if not students:
        raise InputError("The class list holds no students.")
    return _without_repeats(students)


def _rows(data: bytes, sheet: str | None) -> Rows:
    if not is_workbook(data) and not re.search(r"[\t;|,]", text := decode(data)):
        # One column. A table of numbers would be parted at its spaces.
        cells = re.findall(r'(?m)^ *"([^"]*)" *$|(.+)', text)
        return tidy([[quoted or plain.strip('" ')] for quoted, plain in cells], ".")
    try:
        rows = read_rows(data, SIZE_LIMIT, sheet, decimal=".")
    except MissingInput as error:
        sheets = ", ".join(map(str, error.choices))
        raise InputError(f"Choose the class list's sheet with --sheet: {sheets}.") from error
    # Some platforms put # before each number, where another table would have a comment.
    return [tuple(re.sub(r"^#(?=\w*\d\w*$)", "", cell) for cell in row) for row in rows]


def _words(text: str) -> str:
    return " ".join(re.sub(r"[\s_.,:;#*°/'’()-]+", " ", fold(text)).split())


def _kind(heading: str) -> str | None:
    words = _words(heading)
    if re.fullmatch(r"(last|sur|nach)? ?name (first|vor) ?name", words):
        return "name"
    return next((kind for kind, form in _HEADINGS.items() if re.fullmatch(form, words)), None)


def _name_columns(header: Sequence[str], kinds: Sequence[str | None]) -> list[int]:
    """Beside "Vorname", "Name" is the surname. Beside "Apellidos", "Nombre" is the first name."""
    at = {
        kind: [index for index, each in enumerate(kinds) if each == kind]
        for kind in ("first", "middle", "last", "name")
    }
    # "Student" may head the numbers, beside a column "Name".
    whole = sorted(at["name"], key=lambda index: "student" in _words(header[index]))[:1]
    if at["first"] or at["last"]:
        return (at["first"][:1] or whole) + at["middle"] + (at["last"] or whole)
    return whole


def _under_headings(header: tuple[str, ...], body: Rows, names: list[int]) -> list[Student]:
    kinds = [_kind(cell) for cell in header]
    filled = [at for at in range(len(header)) if any(row[at] for row in body)]
    ids = [at for kind in _IDENTIFIERS for at in filled if kinds[at] == kind and at not in names]
    if not names and any(kinds[at] is None for at in filled):
        raise _no_names(header)
    if len(header) == 1:
        # In a list of one column, the comma of "Silva, Ana" parts no cells.
        body = [(", ".join(filter(None, row)),) for row in body]
    students = []
    for row in body:
        if any(row[len(header) :]):
            raise InputError(
                f"The row {' | '.join(row)!r} of the class list has more cells than the header. "
                "Put a name that holds a comma in quotation marks."
            )
        name, number = " ".join(row[at] for at in names), next((row[at] for at in ids), "")
        if _NOT_A_STUDENT.fullmatch(_words(next(filter(None, row), ""))):
            continue
        if name.strip() or number:
            students.append(_student(name.strip() or number, number))
    if nameless := [each.id for each in students if each.name == each.id]:
        listed = clipped(", ".join(nameless), 120)
        warnings.warn(f"These have no name, so their ID stands for it: {listed}.", stacklevel=2)
    if ids and (unsure := [each.name for each in students if not each.id]):
        listed = clipped("; ".join(unsure), 120)
        warnings.warn(f"These have no ID, and were taken as students: {listed}.", stacklevel=2)
    return students


def _without_headings(rows: Rows) -> list[Student]:
    """One or two columns of words are the name. One of addresses or numbers is the identifier."""
    rows = padded(rows)
    words, codes = [], []
    for at, column in enumerate(zip(*rows, strict=True)):
        cells = [bool(re.search(r"[\d@]", cell)) for cell in column if cell]
        if cells and not any(cells):
            words.append(at)
        elif cells and all(cells):
            codes.append(at)
        elif cells and len(rows[0]) > 1:
            raise _no_names(rows[0])
        elif cells:
            words.append(at)
    if len(words) > 2 or (rows and not words and len(codes) > 1):
        raise _no_names(rows[0])
    students = [
        _student(
            " ".join(row[at] for at in words or codes),
            max((row[at] for at in codes if words), key=len, default=""),
        )
        for row in rows
    ]
    if students:
        warnings.warn(
            f"The class list has no heading such as Name, so its first row, {students[0].name!r}, "
            "was taken as a student. If that is a heading, give it with --column.",
            stacklevel=2,
        )
    return [each for each in students if each.name]


def _no_names(header: Sequence[str]) -> InputError:
    return InputError(
        f"No column of the class list is headed Name. Its first row is: {', '.join(header)[:200]}. "
        "Add that heading, or say which column holds the names with --column."
    )


def _student(name: str, number: str) -> Student:
    def clean(text: str) -> str:
        return unicodedata.normalize("NFC", " ".join(one_line(text).split()))

    return Student(clean(name), re.sub(r"^(\d+)\.0$", r"\1", clean(number)))


def _without_repeats(students: list[Student]) -> list[Student]:
    """The same name with the same identifier is one person. With none, it may be two."""
    kept: list[Student] = []
    seen: set[Student] = set()
    for student in students:
        if student in seen:
            outcome = "gets one notebook" if student.id else "is taken as another student"
            warnings.warn(f"{student.name} is in the list again, and {outcome}.", stacklevel=2)
        if student not in seen or not student.id:
            kept.append(student)
        seen.add(student)
    return kept

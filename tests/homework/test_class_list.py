import io

import openpyxl
import pytest

from fchart_widgets.errors import InputError
from fchart_widgets.homework.class_list import read_class_list
from fchart_widgets.homework.key import Key

PLAIN = [("Zoë Müller", ""), ("Ana de la Cruz", "")]
NUMBERED = [("Zoë Müller", "007"), ("Ana de la Cruz", "012")]
TURNED = [("Müller, Zoë", ""), ("de la Cruz, Ana", "")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("Name\nZoë Müller\n\n Ana  de la Cruz \n-\n", PLAIN),
        ('Name\n"Zoë\nMüller"\nAna de la Cruz\n', PLAIN),
        ("Name\nTeam 1\nTeam 2\n", [("Team 1", ""), ("Team 2", "")]),
        ("Name\nMüller, Zoë\nde la Cruz, Ana\n", TURNED),
        ('Name,Group\n"Müller, Zoë",1\n"de la Cruz, Ana",2\nTotal,2\n', TURNED),
        ("Solar 101;;\n\nName;Vorname;Matrikelnr.\nMüller;Zoë;007\nde la Cruz;Ana;012\n", NUMBERED),
        ("Matrikelnr.;Name\n007;Zoë Müller\n012;Ana de la Cruz\n;Mittelwert\n", NUMBERED),
        ("Apellidos\tNombre\nMüller\tZoë\nde la Cruz\tAna\n", PLAIN),
        ("Nom;Prénom;Note\nMüller;Zoë;12,5\nde la Cruz;Ana;1,250\n", PLAIN),
        ("OrgDefinedId,Last Name,First Name\n#007,Müller,Zoë\n#012,de la Cruz,Ana\n", NUMBERED),
        (
            "Student,ID,SIS User ID\n  Points Possible,,\nZoë Müller,1,007\nAna de la Cruz,2,012\n",
            NUMBERED,
        ),
    ],
)
def test_lists_as_they_are_saved(text, students, encoding):
    assert read_class_list(text.encode(encoding)) == students


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("Zoë Müller\nAna de la Cruz\n", PLAIN),
        ("007,Zoë,Müller\n012,Ana,de la Cruz\n", NUMBERED),
    ],
)
def test_a_list_with_no_headings_is_read_with_a_warning(text, students):
    with pytest.warns(UserWarning, match="was taken as a student"):
        assert read_class_list(text) == students


def test_a_student_with_no_name_goes_by_their_number_with_a_warning():
    with pytest.warns(UserWarning, match="no name, so their ID stands for it: 12"):
        assert read_class_list("Name,ID\nBo,7\n,12\n") == [("Bo", "7"), ("12", "12")]


def test_a_row_with_no_number_among_numbered_ones_is_pointed_out():
    with pytest.warns(UserWarning, match="no ID, and were taken as students: Keskiarvo"):
        assert len(read_class_list("Name,ID\nBo,7\nKeskiarvo,\n")) == 2


def test_a_list_saved_again_with_curly_apostrophes_adds_no_student():
    key = Key("", "seed", [])
    key.enrol(read_class_list("Name\nSeán O'Brien\n"), [])
    assert key.enrol(read_class_list("Name\nSeán O’Brien\n"), []) == []
    assert len(key.papers) == 1


def test_a_workbook_keeps_its_numbers_as_identifiers():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in (["Class of 2026"], [], [None, "学号", "姓名"], [None, 20260001.0, "李明"]):
        book.active.append(row)
    book.save(data)
    assert read_class_list(data.getvalue()) == [("李明", "20260001")]


def test_an_encoding_may_be_named():
    assert read_class_list("姓名\n李明\n".encode("gbk"), encoding="gbk") == [("李明", "")]


def test_an_unknown_heading_is_asked_for():
    text = "Jina,ID,Darasa\nAsha,1,A\nJuma,2,B\n"
    with pytest.raises(InputError, match="--column"):
        read_class_list(text)
    assert read_class_list(text, ["jina"]) == [("Asha", "1"), ("Juma", "2")]


def test_a_repeated_row_is_one_student_and_a_namesake_is_another():
    with pytest.warns(UserWarning, match="gets one notebook"):
        assert read_class_list("Name,ID\nBo,1\nBo,2\nBo,1\n") == [("Bo", "1"), ("Bo", "2")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("Name\n", "no students"), ("\n", "no students"), ("Name,ID\nLi, Bo,1\n", "more cells")],
)
def test_a_list_that_cannot_be_used_says_why(text, cause):
    with pytest.raises(InputError, match=cause):
        read_class_list(text)

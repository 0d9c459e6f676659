"""Sheets for a class: the class list, the questions, and the three files."""

import csv
import json
import re
from collections import Counter
from random import Random

import pytest
from samples import workbook

import dipps_teach as dt
from dipps_teach.cli import main
from dipps_teach.course.roster import read_roster
from dipps_teach.exercises import marked
from dipps_teach.formats import native

NAMES = ["Zoë Müller", "Li Wei"]
LISTS = {
    "lines": "Zoë Müller\r\n\r\nLi Wei",
    "one column": "Name\nZoë Müller\nLi Wei\n",
    "two names": "First name,Surname,ID number,Email address\nZoë,Müller,7,z@x\nLi,Wei,8,l@x\n",
    "last first": "Class 4b;;\nNr;Nachname;Vorname\n1;Müller;Zoë\n2;Wei;Li\n",
    "extra rows": 'Student,ID\n  Points Possible,\nZoë Müller,7\nLi Wei,8\n"Student, Test",9\n',
    "utf-16": '"Last Name"\t"First Name"\n"Müller"\t"Zoë"\n"Wei"\t"Li"\n'.encode("utf-16"),
    "xlsx": workbook(
        About=[["Autumn term"]], List=[["No.", "Student Name"], [1, NAMES[0]], [2, NAMES[1]]]
    ),
}


def roster(tmp_path, content):
    (path := tmp_path / "class").write_bytes(
        content.encode() if isinstance(content, str) else content
    )
    return path


@pytest.mark.parametrize("kind", LISTS)
def test_a_class_list_as_it_is_exported(tmp_path, kind):
    assert [each.name for each in read_roster(roster(tmp_path, LISTS[kind]))] == NAMES


def test_a_line_with_a_comma_is_one_name(tmp_path):
    assert [s.name for s in read_roster(roster(tmp_path, "Doe, Jane\nRoe, Al\n"))] == [
        "Doe, Jane",
        "Roe, Al",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "students is 0"),
        ("Name\n", "students is 0"),
        ("7,Jane,Doe\n8,Al,Roe\n", "line 1 is '7, Jane, Doe'"),
    ],
)
def test_what_is_no_class_list_is_refused(tmp_path, content, message):
    with pytest.raises(dt.InputError, match=message):
        read_roster(roster(tmp_path, content))


def write(tmp_path, names, folder, seed=987654):
    assert (
        main(["sheets", str(roster(tmp_path, names)), str(tmp_path / folder), f"--seed={seed}"])
        == 0
    )
    return list(
        csv.reader((tmp_path / folder / "answers.csv").read_text("utf-8-sig").splitlines())
    )[1:]


def test_questions_depend_on_the_name_and_the_seed_and_namesakes_differ(tmp_path):
    ann, bo, other_ann = write(tmp_path, "Ann\nBo\nAnn\n", "a")
    assert (ann[1], other_ann[1]) == ("no. 1", "no. 2") and ann[2:] != other_ann[2:] != bo[2:]
    assert write(tmp_path, "Cy\nBo\n", "b")[1] == bo != write(tmp_path, "Bo\n", "c", seed=5)[0]


def test_sheets_hide_the_seed_and_the_answers_and_names_stay_text(tmp_path):
    rows = write(tmp_path, "<b>Ann</b>\n=SUM(A1)\n", "a")
    sheets, key = (
        (tmp_path / "a" / name).read_text("utf-8") for name in ("sheets.html", "key.html")
    )
    assert "987654" in key and "987654" not in sheets and "takes" not in sheets
    assert all(answer in key and answer not in sheets for row in rows for answer in row[2:])
    assert "&lt;b&gt;Ann" in sheets and "<b>" not in sheets + key and rows[1][0] == "'=SUM(A1)"


def test_nothing_is_overwritten(tmp_path, capsys):
    (tmp_path / "key.html").write_text("last year's")
    assert main(["sheets", str(roster(tmp_path, "Ann")), str(tmp_path)]) == 2
    assert "exists already" in capsys.readouterr().err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["class", "key.html"]


def numbers(pattern, text):
    return [float(word) for word in re.findall(r"[\d.]*\d", re.search(pattern, text)[1])]


def printed_shop(page):
    """The tiny shop, with the times that stand in a sheet's table of plans."""
    shop = json.loads(native.write(dt.tiny_shop()))
    for job, cell, plan in re.findall(r"Job (\d)</span>.*?MC (\d)(.*?)</tr>", page):
        operations = shop["jobs"][int(job) - 1]["routes"][int(cell) - 1]["operations"]
        for number, times in re.findall(r"O(\d) \((.*?)\)", plan):
            operations[int(number) - 1]["times"] = dict(re.findall(r"M(\d): (\d)", times))
    return dt.parse(shop)


def test_each_answer_follows_from_its_question_and_none_can_be_guessed():
    rng, answers = Random(1), Counter()
    for _ in range(150):
        asked = marked.draw(rng)
        answers.update(each.answer for each in asked.values())
        texts = {
            name: re.findall(r"\(\d\)-\S+?\d\)(?=\s)", each.text) for name, each in asked.items()
        }

        parents = map(dt.Chromosome.parse, texts["crossover"])
        assert str(dt.crossover(*parents, 1).offspring[0]) == asked["crossover"].answer

        parent, child = map(dt.Chromosome.parse, (*texts["mutation"], asked["mutation"].answer))
        mask = dt.Mask.from_bits(
            *(numbers(rf"Layer {n} (.*?\))", asked["mutation"].text) for n in (1, 2))
        )
        drawn = (dt.mutate(dt.tiny_shop(), parent, mask, Random(n)).offspring for n in range(80))
        assert child == max(drawn, key=lambda c: (c.cells, c.plans, c.digits(mask.job)))

        makespans, (pointer,) = (
            numbers(p, asked["wheel"].text) for p in ("makespans(.*?)The", "pointer at(.*?)choo")
        )
        wheel = dt.wheel(makespans, 999)
        assert numbers("shares(.*);", asked["wheel"].answer) == pytest.approx(
            [100 * s for s in wheel.shares]
        )
        dice = type("Dice", (), {"random": lambda self, at=pointer: at})()
        assert "ABCD"[wheel.spin(dice).chosen - 1] == asked["wheel"].answer[-1]

        digits = [*map(int, re.findall(r">(\d)</text><title>Segment", asked["decoding"].text))]
        chromosome = dt.Chromosome(
            digits[:3], digits[3:6], zip(digits[6::2], digits[7::2], strict=True)
        )
        schedule = dt.decode(printed_shop(asked["decoding"].text), chromosome)
        assert [schedule.makespan] == numbers("makespan(.*)", asked["decoding"].answer)
    assert max(answers.values()) <= 12

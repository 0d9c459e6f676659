"""Printable sheets for a class, with a worked key and the short answers for the teacher."""

import os
from collections import Counter
from html import escape
from pathlib import Path
from random import Random

from dipps_teach.course.lessons import web_page
from dipps_teach.course.roster import Student
from dipps_teach.exercises.marked import TOPICS, draw
from dipps_teach.formats.draft import name_key
from dipps_teach.formats.saving import save
from dipps_teach.formats.sheets import write as as_csv
from dipps_teach.model import InputError

FILES = "sheets.html", "key.html", "answers.csv"


def write_handouts(students: list[Student], folder: Path, seed: int) -> None:
    """A student's questions depend on the seed and the name alone, and on namesakes before them."""
    if taken := [name for name in FILES if os.path.lexists(folder / name)]:
        raise InputError(f"{folder / taken[0]} exists already; move it, or name another folder.")
    sheets, key, rows = "", "", [["name", "id", *TOPICS]]
    namesakes, seen = Counter(name_key(each.name) for each in students), Counter[str]()
    for name, id in students:
        seen[who := name_key(name)] += 1
        id = id or f"no. {seen[who]}" * (namesakes[who] > 1)
        asked = draw(Random(f"{seed} {seen[who]} {who}"))
        heading = f"<section><h1>{escape(name)} <small>{escape(id)}</small></h1>"
        sheets, key = sheets + heading, f"{key}{heading}<p>The teacher's key, for seed {seed}.</p>"
        for number, (topic, question) in enumerate(asked.items(), 1):
            title = f"<h2>{number}. {topic.title()}</h2>"
            sheets += title + question.text
            key += f"<div>{title}<pre>{question.answer}</pre>{question.working}</div>"
        sheets, key = sheets + "</section>", key + "</section>"
        rows.append([name, id, *(question.answer for question in asked.values())])
    folder.mkdir(parents=True, exist_ok=True)
    pages = web_page("Sheets", sheets), web_page("Key", key)
    for name, content in zip(FILES, (*pages, as_csv(rows)), strict=True):
        save(folder / name, content)

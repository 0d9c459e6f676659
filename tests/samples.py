"""Small files of our own, for tests to re-save and to damage."""

from io import BytesIO

import openpyxl

TABLE = """\
job,cell,operation,next,transport,Saw,Lathe
Bräcket,North,cut,mill|drill,6,3,5
Bräcket,North,mill,,,,4
Bräcket,North,drill,,,7,-
Bräcket,South,cut,,9,4,
Shaft,South,cut,turn,5,3,
Shaft,South,turn,end,,,6.5
"""
FLEXIBLE = "2 3 1.5\n2 1 1 4 2 1 6 2 7\n1 2 2 2 3 0\n"
JOB_SHOP = "# two jobs\n2 2\n0 3 1 2\n1 4 0 1\n"
COLLECTION = (
    "Some prose from 1988.\n+++++\ninstance one\n+++++\nA 2x2 shop\n2 2\n0 3 1 2\n1 4 0 1\n"
    "+++++\ninstance two\n+++++\nA 1x2 shop\n1 2\n1 8 0 9\n+++++ EOF +++++\n"
)
TAILLARD = "Nb of jobs, Nb of Machines, Seed\n2 2 77\nTimes\n3 2\n4 1\nMachines\n1 2\n2 1\n"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := BytesIO())
    return file.getvalue()


def cells(text):
    """The rows of a CSV text as a spreadsheet would hold them."""
    return [
        [float(c) if c[:1].isdigit() else c or None for c in line.split(",")]
        for line in text.splitlines()
    ]

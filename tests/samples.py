"""Small files of our own, for tests to re-save and to damage."""

import warnings
from io import BytesIO

import openpyxl

import dipps_teach as dt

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
NETWORK = """\
1 2 7
out
0 1 2
1 5
2 (3,4)
3 5
4 5
5 6
in
5 (3,4)
info
0 start
1 1 1 4
2 supernode
3 2 1 3 2 5
4 1 2 9
5 1 2 1
6 end
"""
TAILLARD = "Nb of jobs, Nb of Machines, Time seed\n2 2 77\nTimes\n3 2\n4 1\nMachines\n1 2\n2 1\n"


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


def read_aloud(content, **options):
    """The shop, and all its notices as one text."""
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always")
        shop = dt.parse(content, **options)
    return shop, "\n".join(str(notice.message) for notice in notices)


def times(shop):
    """For each job and operation of a shop of chains, its times by the machines' names."""
    names = shop.cell(1).machines
    plans = (job.routes[0].plan(1) for job in shop.jobs)
    return [[{names[m - 1]: t for m, t in op.times.items()} for op in plan] for plan in plans]

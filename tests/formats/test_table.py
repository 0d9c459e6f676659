import re
import unicodedata
from io import BytesIO

import openpyxl
import pytest
from samples import TABLE, cells, workbook
from shops import SHARED, needs_benchmarks

import dipps_teach as dt

pytestmark = pytest.mark.filterwarnings("error")
HEADER, *ROWS = TABLE.splitlines()


def test_a_clean_table():
    shop = dt.parse(TABLE)
    assert [(cell.name, cell.machines) for cell in shop.cells] == [
        ("North", ("Saw", "Lathe")),
        ("South", ("Saw", "Lathe")),
    ]
    assert [(job.name, job.cells) for job in shop.jobs] == [("Bräcket", (1, 2)), ("Shaft", (2,))]
    assert shop.route(1, 1) == dt.Route(
        1, 6, (1,),
        [
            dt.Operation(1, {1: 3, 2: 5}, (2, 3), "cut"),
            dt.Operation(2, {2: 4}, name="mill"),
            dt.Operation(3, {1: 7}, name="drill"),
        ],
    )  # fmt: skip
    assert shop.route(2, 2).by_id[2].times == {2: 6.5}


def test_absent_columns_mean_one_cell_a_chain_and_no_trip():
    shop = dt.parse("operation,job,M\n10,A,1\n20,A,2\n")
    assert shop.route(1, 1) == dt.Route(
        1, 0, (10,), [dt.Operation(10, {1: 1}, (20,)), dt.Operation(20, {1: 2})]
    )


def test_a_start_row_sets_the_first_operations_and_their_order():
    shop = dt.parse("job,operation,next,M\nA,start,b|a,\nA,a,b,1\nA,b,,1\n")
    assert [[op.name for op in shop.route(1, 1).plan(k)] for k in (1, 2)] == [["b"], ["a", "b"]]


def test_numbered_cells_keep_their_numbers():
    shop = dt.parse("job,cell,operation,M\n2,2,1,5\n1,1.0,1,7\n")
    assert shop.route(1, 1).by_id[1].times == {1: 7}


def reordered(line):
    job, cell, operation, following, transport, *times = line.split(",")
    return ",".join([times[0], transport, operation, times[1], following, cell, job])


RESAVED = {
    "bom": TABLE.encode("utf-8-sig"),
    "utf-16": TABLE.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": TABLE.encode("utf-16-be"),
    "crlf": TABLE.replace("\n", "\r\n"),
    "cr": TABLE.replace("\n", "\r"),
    "no last line end": TABLE.rstrip(),
    "semicolons": TABLE.replace(",", ";").replace(".", ","),
    "sep line": "sep=;\n" + TABLE.replace(",", ";"),
    "quoted decimal comma": TABLE.replace("6.5", '"6,5"'),
    "all quoted": re.sub(r"[^,\n]+", r'"\g<0>"', TABLE),
    "header case": TABLE.replace("job,cell,operation", " JOB,Cell ,Operation\xa0"),
    "references": TABLE.replace("mill|drill", " Mill | DRILL ").replace(
        "Bräcket,North,mill", unicodedata.normalize("NFD", "BRÄCKET , north,mill")
    ),
    "empty rows and columns": "\n" + "\n,,,\n\n".join(f",{x},," for x in TABLE.splitlines()) + "\n",
    "title": "Our workshop, 2024\n\n" + TABLE,
    "4.0": re.sub(r",(\d)(?=[,\n])", r",\1.0", TABLE),
    "column order": "\n".join(map(reordered, TABLE.splitlines())),
    "written once": TABLE.replace("Bräcket,North,mill", ",,mill")
    .replace("Bräcket,South", ",South")
    .replace("Shaft,South,turn", ",,turn"),
    "transport repeated": TABLE.replace("turn,end,,", "turn,end,5,"),
    "short rows": re.sub(r",+\n", "\n", TABLE),
    "xlsx": workbook(Notes=[["hello"]], Shop=[["A title"], [], *cells(TABLE)]),
    "xlsx of text": workbook(Shop=[line.split(",") for line in TABLE.splitlines()]),
}


@pytest.mark.parametrize("form", RESAVED)
def test_a_resaved_table_gives_the_same_shop(form):
    assert dt.parse(RESAVED[form]) == dt.parse(TABLE)


def test_a_code_page_is_assumed_aloud_or_named():
    with pytest.warns(UserWarning, match="line 2 is not UTF-8.*Windows-1252"):
        assert dt.parse(TABLE.encode("cp1252")) == dt.parse(TABLE)
    polish = TABLE.replace("Shaft", "Wał")
    assert dt.parse(polish.encode("cp1250"), encoding="cp1250") == dt.parse(polish)


@pytest.mark.parametrize(
    ("byte", "message"),
    [(b"\xe9", "line 1: the bytes .* are not UTF-8"), (b"\0", "line 1 has a zero")],
)
def test_one_stray_byte_does_not_change_the_encoding(byte, message):
    with pytest.raises(dt.InputError, match=message):
        dt.parse(TABLE.encode().replace(b"Saw", b"Saw" + byte))


def test_a_title_is_kept_as_the_source():
    assert dt.parse(RESAVED["title"]).source == "Our workshop 2024"


@pytest.mark.parametrize(
    ("old", "new", "notice"),
    [
        ("cut,,9", "cut,,", "line 5: Bräcket in South has no transport time, so it is 0"),
        ("cut,turn", "cut,", "line 6: next is empty, so Shaft may end with 'cut' or begin with"),
        ("Saw", "Quantity", "cell F1: 'Quantity' is read as a machine"),
        ("Bräcket,South", "Bracket,South", "line 5: 'Bracket' and 'Bräcket' are read as two jobs"),
        ("Bräcket,South", "Bräcket,Suoth", "'South' and 'Suoth' are read as two cells"),
        ("Bräcket,South", "-,South", "line 5: - is read as a job"),
        ("Bräcket,South", "Total,South", "line 5 is read as an operation. If it is a total"),
    ],
)
def test_a_likely_slip_is_mentioned(old, new, notice):
    with pytest.warns(UserWarning, match=notice):
        dt.parse(TABLE.replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("6.5", "soon", "line 7, cell G7: 'soon' in the column 'Lathe' is not a time; give a"),
        ("Saw,Lathe", "Machine,Time", "cell F1: 'Machine' seems to list machines"),
        ("6.5", "nan", "cell G7: 'nan'"),
        ("6.5", "-2", "line 7, cell G7: the time is -2; it must be a number from 0"),
        ("6.5", '"1,234"', "cell G7: '1,234' is ambiguous; write 1234 or 1,2340"),
        ("6.5", "6,5", "cell H7: '5' stands under no header|line 7 has 8 fields"),
        ("9,4,", "9,4,5,", "line 5 has 8 fields but the header has 7"),
        ("6.5", "", "line 7: Shaft in South, operation turn: no machine can do it"),
        ("cut,turn", "cut,trun", "line 6, cell D6: 'trun' is not an operation of Shaft in South"),
        ("turn,end", "turn,cut", r"line \d: Shaft in South: \w+ -> \w+ -> \w+ is a cycle"),
        ("South,turn", "South,CUT", "line 7, cell C7: 'CUT' of Shaft in South is on line 6 too"),
        ("end,,", "end,8,", "cell E7: '8' is a second transport time.*line 6 says 5"),
        ("South,turn", "South,", "line 7, cell C7: the operation is empty"),
        ("Bräcket,North,cut", ",North,cut", "line 2, cell A2: the job is empty"),
        ("transport", "trasnport", "cell E1: 'trasnport' looks like 'transport'"),
        ("transport", "Transport (min)", "looks like 'transport'"),
        ("Lathe", "saw", "cell G1: 'saw' is a second column"),
        ("Saw,Lathe", "Saw,", "cell G2: '5' stands under no header"),
        ("operation", "step", "line 1 is 'job,cell,step.*needs columns called job and operation"),
        ("end,,,6.5\n", "e", "line 7 stops after 4 of 7 fields; is the file cut short"),
        ("Shaft,South,cut", '"Shaft,South,cut', "line 6: a quotation mark is never closed"),
        ("South,cut,,9", "South,start,,9", "cell C5: 'start' only points to the first operations"),
    ],
)
def test_a_bad_table_gets_one_located_message(old, new, message):
    with pytest.raises(dt.InputError, match=f"^shop.csv: .*({message})"):
        dt.parse(TABLE.replace(old, new), "shop.csv")


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("job,operation,M\nA,1,1.234", 1.234),
        ("job;operation;M\nA;1;1,234\nA;2;0,5", 1.234),
        ("job;operation;M\nA;1;1.234", None),
        ("job;operation;M\nA;1;1.234\nA;2;0,5", None),
    ],
)
def test_three_decimals_are_read_only_where_they_cannot_be_thousands(text, time):
    if time is None:
        with pytest.raises(dt.InputError, match="ambiguous"):
            dt.parse(text)
    else:
        assert dt.parse(text).route(1, 1).by_id[1].times == {1: time}


def test_of_two_sheets_with_shops_one_must_be_named():
    data = workbook(Old=cells(TABLE.replace("6.5", "1")), New=cells(TABLE))
    with pytest.raises(dt.InputError, match=r"several sheets.*Old, New"):
        dt.parse(data)
    assert dt.parse(data, name="new") == dt.parse(TABLE)


def test_zeros_in_place_of_blanks_are_mentioned():
    with pytest.warns(UserWarning, match="line 2: a time of 0 means"):
        dt.parse("job,operation,Mixer,Oven\nBread,mix,15,0\n,bake,0,40\n")


def test_a_merged_cell_counts_for_all_that_it_covers():
    full = (
        "job,operation,next,A,B\nX,cut,roll|fold,1,\nX,roll,bake,2,\nX,fold,bake,3,\nX,bake,,9,9\n"
    )
    book = openpyxl.load_workbook(BytesIO(workbook(Shop=[["Title"], *cells(full)])))
    for area in ("A1:E1", "A3:A6", "C4:C5", "D6:E6"):
        book.active.merge_cells(area)
    book.save(file := BytesIO())
    assert dt.parse(file.getvalue()) == dt.parse(full)


def test_a_formula_without_a_result_is_not_taken_for_a_blank():
    with pytest.raises(dt.InputError, match=r"cell F2: the formula '=1\+2' has no stored result"):
        dt.parse(workbook(Shop=cells(TABLE.replace("6,3,5", "6,=1+2,5"))))


@needs_benchmarks
def test_the_workshop_has_the_optimum_16():
    run = dt.exact(dt.read(SHARED / "tables/workshop.csv"))
    assert (run.makespan, run.proved) == (16, True)

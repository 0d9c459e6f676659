import pytest
from samples import COLLECTION, FLEXIBLE, JOB_SHOP, TAILLARD
from shops import SHARED, needs_benchmarks

import dipps_teach as dt

DIALECTS = SHARED / "benchmarks/dialects"


def times(shop):
    return [[dict(op.times) for op in job.routes[0].operations] for job in shop.jobs]


@pytest.mark.parametrize(
    "text",
    [
        FLEXIBLE,
        "2 3\n2 1 0 4 2 0 6 1 7\n1 2 1 2 2 0",
        FLEXIBLE.replace(" ", "\t").replace("\n", " \r\n\r\n"),
        FLEXIBLE.replace("1.5", "1,5").replace(" 4 ", " 4.0 ").encode("utf-16"),
        FLEXIBLE.replace("4 2", "4\n2"),
    ],
    ids=["from 1", "from 0", "tabs", "resaved", "wrapped"],
)
def test_a_flexible_job_shop(text):
    assert times(dt.parse(text)) == [[{1: 4}, {1: 6, 2: 7}], [{2: 2, 3: 0}]]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (JOB_SHOP, None),
        (COLLECTION, " ONE"),
        (TAILLARD, None),
        (TAILLARD + TAILLARD.replace(" ", "\xa0"), "2"),
    ],
)
def test_a_job_shop_in_each_layout(text, name):
    assert times(dt.parse(text, name=name)) == [[{1: 3}, {2: 2}], [{2: 4}, {1: 1}]]


def test_numbers_that_fit_both_layouts_need_a_format():
    text = "1 3\n1 2 1 3 2 4\n"
    with pytest.raises(dt.InputError, match="name the format, fjs or jsp"):
        dt.parse(text)
    assert times(dt.parse(text, format="fjs")) == [[{1: 3, 2: 4}]]
    assert times(dt.parse(text, format="jsp")) == [[{2: 2}, {2: 3}, {3: 4}]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FLEXIBLE.replace(" 7", " 7 9"), "line 2: '9' is left over after .*job 1"),
        (FLEXIBLE + "5\n", "line 4: '5' is left over"),
        (FLEXIBLE[:-3], "line 3: a time of job 2, operation 1 is missing; is the file cut short"),
        ("3" + FLEXIBLE[1:], "line 3: the header promises 3 jobs but only 2 follow"),
        (FLEXIBLE.replace(" 7", " x"), "line 2: a time of job 1, operation 2 is 'x'"),
        (FLEXIBLE.replace("2 7", "4 7"), "line 2: a machine of job 1, operation 2 is 4"),
        (FLEXIBLE.replace("2 7", "0 7"), "both machine 0 and machine 3"),
        (FLEXIBLE.replace("2 7", "1 7"), "line 2: job 1, operation 2 lists machine 1 twice"),
        ("2 1000000000\n1 1 1 1\n", "line 1: the number of machines is 1000000000"),
        (JOB_SHOP[:-5], "line 4: .*cut short"),
        (JOB_SHOP.replace("1 2", "1 2 0 5"), "line 3: '0' is left over"),
        (COLLECTION, "several shops; pick one by name: one, two"),
        (TAILLARD[:-4], "line 6: 'Machines' has 1 rows; it needs 2"),
    ],
)
def test_a_bad_file_gets_one_located_message(text, message):
    with pytest.raises(dt.InputError, match=f"^x.txt: .*{message}"):
        dt.parse(text, "x.txt")


def test_cells_copies_a_shop_of_one_cell_only(shop):
    copied = dt.parse(FLEXIBLE, cells=3)
    assert [cell.name for cell in copied.cells] == ["MC 1", "MC 2", "MC 3"]
    assert copied.route(2, 3).operations == dt.parse(FLEXIBLE).route(2, 1).operations
    with pytest.raises(dt.InputError, match=r"only a shop of one cell.*has 2"):
        dt.parse("job,cell,operation,M\nA,x,1,1\nA,y,1,1\n", cells=2)


@needs_benchmarks
def test_the_public_dialects():
    mk01 = dt.read(SHARED / "benchmarks/brandimarte/Mk01.fjs")
    assert dt.read(DIALECTS / "fjs_0based_header2_mk01.txt") == mk01
    assert dt.solve(mk01, "memetic", evaluations=50_000).makespan == 40
    for name, size in {
        "fjs_0based_header3_no_final_newline.fjs": (30, 15),
        "fjs_1based_header3_float.fjs": (2, 2),
        "fjs_crlf_behnke1.fjs": (10, 20),
        "fjs_zero_duration_orb7.fjs": (10, 10),
        "jsp_plain_ta01.txt": (15, 15),
    }.items():
        shop = dt.read(DIALECTS / name)
        assert (len(shop.jobs), len(shop.cells[0].machines)) == size
    with pytest.raises(dt.InputError, match="line 11"):
        dt.read(DIALECTS / "fjs_trailing_token_damaged_orb7.fjs")
    for file, names in (("jsp_collection", ["demo1", "demo2"]), ("jsp_taillard_matrices", "12")):
        shops = [dt.read(DIALECTS / f"{file}.txt", name=name) for name in names]
        assert [dt.exact(shop).makespan for shop in shops] == [6, 11]

import json
import re

import pytest
from shops import ROOT

import dipps_teach as dt

TEXT = (ROOT / "dipps_teach/formats/data/case-study.json").read_text("utf-8")


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.replace("\n", "\r\n"),
        json.dumps(json.loads(TEXT), sort_keys=True),
        re.sub(r"(?<=[ \[])(\d+)(?=[,}\]])", r"\1.0", TEXT),
        TEXT.replace('"times"', '" Times"').replace('"end"', '"END "'),
        TEXT.replace('"cell": 2', '"cell": "mc 2"').replace('"8":', '"m8":'),
    ],
    ids=["bom", "utf-16", "crlf", "sorted", "4.0", "case", "by name"],
)
def test_resaved_json_gives_the_same_shop(shop, content):
    assert dt.parse(content) == shop


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "instance/1",
            "instance/2",
            "'dipps-instance/2', but this release reads dipps-instance/1.*upgrade",
        ),
        ('"format": "dipps-instance/1",', "", "needs the key 'format'"),
        (
            '"transport": 34',
            '"trnsport": 34',
            "job 1: route 1: a key is 'trnsport'.*Did you mean 'transport'",
        ),
        (
            '"transport": 34',
            '"transport": 34, "transport": 5',
            "job 1: route 1 .*'transport' twice",
        ),
        (
            '{"1": 16, "2": 16',
            '{"1": 16, "1": 16',
            "job 1: route 1: operation 1: .*has a machine twice",
        ),
        ('{"1": 16,', '{"1": "soon",', "Job 1 in MC 1, operation O1: .*M1 is 'soon'"),
        ('{"1": 16,', '{"1": NaN,', "operation O1: .*M1 is nan"),
        ('{"1": 16,', '{"9": 16,', "operation 1: .*machine.* is '9'.*one of"),
        ('"next": [2, 4]', '"next": [2, 44]', "operation O1: next names 44"),
        ('"next": [2, 4]', '"next": 2', r"operation 1: next is 2; it must be a list"),
        ('"next": [3]', '"next": [3, 1]', r"Job 1 in MC 1: .* is a cycle"),
        ('{"id": 2,', '{"id": 1,', "operation 1 is listed twice"),
        ('"start": [1],', "", "job 1: route 1 needs the key 'start'"),
        ('"machines": 8', '"machines": 1000000000', "MC 1: .*machines is 1000000000.*10,000"),
        ('"name": "Job 1"', '"name": ["x"]', r"job 1: name is \['x'\]"),
        ('"cell": 1,', '"cell": 1', "line 15: not valid JSON .*at '\"transport"),
        (TEXT[900:], "", "not valid JSON.*cut short"),
    ],
    ids=lambda value: value[:25],
)
def test_bad_json_gets_one_located_message(old, new, message):
    with pytest.raises(dt.InputError, match=f"^x.json: .*{message}"):
        dt.parse(TEXT.replace(old, new, 1), "x.json")


def test_cannot_takes_a_time_out_of_our_own_json(shop):
    read = dt.parse(TEXT.replace('{"1": 16,', '{"1": 9999,', 1), cannot=9999)
    assert {1: 16, **read.route(1, 1).by_id[1].times} == shop.route(1, 1).by_id[1].times
    assert 1 not in read.route(1, 1).by_id[1].times

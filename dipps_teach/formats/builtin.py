"""The files that the package carries."""

from importlib.resources import files

from dipps_teach.formats.native import read_json
from dipps_teach.model.instance import Instance


def case_study() -> Instance:
    """The paper's example of 2 cells and 4 jobs. Its processing times are a reconstruction."""
    return read_json((files(__package__) / "data" / "case-study.json").read_text("utf-8"), "")

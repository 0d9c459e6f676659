"""The shops that the package carries as files."""

import json
from importlib.resources import files

from dipps_teach.formats.native import from_dict
from dipps_teach.model.instance import Instance


def case_study() -> Instance:
    """The paper's example of 2 cells and 4 jobs. Its processing times are a reconstruction."""
    return from_dict(json.loads((files(__package__) / "data" / "case-study.json").read_bytes()))

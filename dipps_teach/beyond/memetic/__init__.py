"""The memetic GA: the one GA loop, with a tabu search that improves every new chromosome."""

from importlib.util import find_spec

from dipps_teach.model.errors import INSTALL, MissingExtra

if not find_spec("numpy"):
    raise MissingExtra(f"The tabu search needs numpy. {INSTALL}")

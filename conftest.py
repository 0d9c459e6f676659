import os

import pytest

# A progress bar appears only when a run is slow, which would make notebook outputs differ.
os.environ["TQDM_DISABLE"] = "1"


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    """nbval compares a lesson's outputs with the committed ones, which hold stills."""
    os.environ["DIPPS_TEACH_OUTPUT"] = "stills" * (item.path.suffix == ".ipynb")


def pytest_addoption(parser):
    parser.addoption(
        "--all", action="store_true", help="also run the installs and the long browser tours"
    )


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--all"):
        slow = [item for item in items if item.get_closest_marker("slow")]
        config.hook.pytest_deselected(items=slow)
        items[:] = [item for item in items if item not in slow]

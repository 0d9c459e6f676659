import pytest
from hypothesis import HealthCheck, settings

import dipps_teach as dt

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shop():
    return dt.case_study()


@pytest.fixture(scope="session")
def best():
    return dt.paper_chromosome()

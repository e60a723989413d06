import os

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """The tests compile the rulebook themselves, and leave the user's cache alone."""
    os.environ["WWRCHECK_CACHE_DIR"] = str(tmp_path_factory.mktemp("cache"))

import pytest

from eyeline.demos.world import World


@pytest.fixture
def world():
    return World()


@pytest.fixture(scope="session")
def still_world():
    """One world for the tests that only look at it."""
    return World()

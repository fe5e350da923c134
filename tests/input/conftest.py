import pytest

from eyeline import Controls


@pytest.fixture
def controls():
    """Controls past their first frame, with no window."""
    controls = Controls()
    controls.read([], 0)
    return controls

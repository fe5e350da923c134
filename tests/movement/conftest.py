import pytest

from support.scenery import Trial

FAR = (100_000.3, 1_000.7, -100_000.1)


@pytest.fixture(
    params=[(20,), (60,), (240,), (60, FAR)], ids=["20 Hz", "60 Hz", "240 Hz", "100 km out"]
)
def trial(request):
    """Every scenario runs at three frame rates, and far from the origin."""
    return Trial(*request.param)

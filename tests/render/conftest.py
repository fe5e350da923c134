import pytest


@pytest.fixture(params=["software", "gpu"])
def either_driver(request, monkeypatch):
    """The paths for a software renderer, and those for the GPU that this machine lacks."""
    monkeypatch.setattr("eyeline.render.gl.device.is_software", lambda _: request.param != "gpu")

import pytest


@pytest.fixture(autouse=True)
def config(tmp_path, monkeypatch):
    """A configuration folder that does not exist yet, in place of the user's own."""
    monkeypatch.setenv("EYELINE_CONFIG_DIR", str(tmp_path / "Zoë's config"))
    return tmp_path / "Zoë's config"

"""Fixtures for what a machine may lack: sample files, OpenGL and a virtual screen.

A test that lacks one is skipped. With EYELINE_NO_SKIPS set, as it is in CI, only the sample files
may be lacking: they are other people's, so a plain clone has none.
"""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import settings

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin, and slow other workers

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

NO_SAMPLES = "EYELINE_SAMPLES does not name a folder of sample files"


def pytest_addoption(parser):
    parser.addoption("--one-of-each", action="store_true", help="run each test's last case only")
    parser.addoption("--renew-pictures", action="store_true", help="keep what the examples draw")


def pytest_collection_modifyitems(config, items):
    """A quick pass that still reaches every test. The last case is seldom the plainest one."""
    if config.getoption("--one-of-each"):
        items[:] = {item.nodeid.partition("[")[0]: item for item in items}.values()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    excused = not report.skipped or NO_SAMPLES in str(report.longrepr)
    if os.environ.get("EYELINE_NO_SKIPS") and not excused:
        report.outcome = "failed"
        report.longrepr = f"skipped, but EYELINE_NO_SKIPS is set: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def samples():
    """The folder of other people's sample files."""
    if not os.environ.get("EYELINE_SAMPLES"):
        pytest.skip(NO_SAMPLES)
    folder = Path(os.environ["EYELINE_SAMPLES"])
    assert folder.is_dir(), f"EYELINE_SAMPLES is {folder}, which is not a folder"
    return folder


@pytest.fixture(scope="session")
def display():
    """The DISPLAY of a 1600x900 Xvfb, for programs that tests start in a subprocess."""
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        pytest.skip("Xvfb and xdotool are not installed")
    reader, writer = os.pipe()
    server = subprocess.Popen(
        ["Xvfb", "-displayfd", str(writer), "-screen", "0", "1600x900x24", "-noreset"],
        pass_fds=[writer],
        stderr=subprocess.DEVNULL,
    )
    os.close(writer)
    with os.fdopen(reader) as announcement:
        number = announcement.readline().strip()
    assert number, "Xvfb did not start"
    yield f":{number}"
    server.terminate()
    server.wait()


@pytest.fixture(scope="session")
def ctx():
    """A real OpenGL context with no window. Tests that open windows do so in a subprocess."""
    import eyeline

    try:
        context = eyeline.headless_context()
    except eyeline.DisplayError as error:
        pytest.skip(str(error))
    yield context
    context.release()


@pytest.fixture(autouse=True)
def _no_error_from_another_test(request):
    """OpenGL keeps an error until it is read, and the tests come in any order."""
    if "ctx" in request.fixturenames:
        from support.pictures import resting

        context = request.getfixturevalue("ctx")
        resting(context).use()
        _ = context.error

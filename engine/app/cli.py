"""The command line."""

import argparse
import math
import re
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path

from eyeline.app.request import Request, RequestError
from eyeline.display.errors import DisplayError
from eyeline.formats.errors import LevelError

_LARGEST_SIDE = 16384


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the program, and return its exit status."""
    parser = _parser()
    options = parser.parse_args(arguments)
    if options.level is None and (options.scale not in (None, 1) or options.up == "z"):
        parser.error("--scale and --up convert a level file: name one")
    if options.level is None and options.baked is not None:
        parser.error("--baked describes a level file: name one")
    if options.eye and options.eye == options.target:
        parser.error("--target must differ from --eye")
    request = Request(
        options.level, options.scale, options.up, options.eye, options.target, options.baked
    )
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
            _run(request, options.size, options.screenshot)
    except DisplayError as error:
        advice = "" if options.screenshot else "\n--screenshot OUT.png draws with no window."
        _say(f"{error}{advice}")
        return 1
    except (LevelError, RequestError, ImportError, OSError) as error:
        _say(str(error))
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _run(request: Request, size: tuple[int, int] | None, screenshot: Path | None) -> None:
    # Imported late, so that a screenshot needs no pygame.
    if screenshot:
        from eyeline.app.screenshot import save_screenshot

        save_screenshot(request, size or (1280, 720), screenshot, _say)
    else:
        from eyeline.app.explore import run

        run(request, size, _say)


def _say(message: str) -> None:
    print(f"eyeline: {message}", file=sys.stderr)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="eyeline", description="Walk or fly through a level, or through the demo world."
    )
    # argparse would take -1e3 for an option.
    parser._negative_number_matcher = re.compile(r"^-\.?\d")
    add = parser.add_argument
    add(
        "level",
        nargs="?",
        metavar="LEVEL",
        help="a model such as a .glb or .obj, a zip or a folder",
    )
    add("--scale", type=_scale, metavar="N", help="metres in one of the file's units (guessed)")
    add("--up", type=str.lower, choices=("y", "z"), help="the file's upward axis (guessed)")
    switch = argparse.BooleanOptionalAction
    add("--baked", action=switch, help="its light is already in its textures (guessed)")
    point = {"type": _number, "nargs": 3, "metavar": ("X", "Y", "Z")}
    add("--eye", help="start flying with the eye here, in metres", **point)  # type: ignore[arg-type]
    add("--target", help="start looking at this point", **point)  # type: ignore[arg-type]
    add("--size", type=_size, metavar="WxH", help="pixels (1280x720)")
    add("--screenshot", type=_picture, metavar="OUT.png", help="draw one frame, with no window")
    add("--version", action=_Version, nargs=0, help="print the version")
    return parser


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version  # too slow to import on every start

        print(f"eyeline {version('eyeline')}")
        parser.exit()


def _number(text: str) -> float:
    try:
        if math.isfinite(number := float(text)):
            return number
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a finite number")


def _scale(text: str) -> float:
    if (scale := _number(text)) <= 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not above zero")
    return scale


def _size(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"(\d{1,5})[xX×](\d{1,5})", text)
    if not found or not all(1 <= int(side) <= _LARGEST_SIDE for side in found.groups()):
        raise argparse.ArgumentTypeError(
            f"{text!r} is not a size such as 1280x720, with sides from 1 to {_LARGEST_SIDE}"
        )
    return int(found[1]), int(found[2])


def _picture(text: str) -> Path:
    # This also stops `--screenshot castle.glb` from writing over a level.
    if Path(text).suffix.lower() not in (".png", ".jpg", ".jpeg", ".webp", ".bmp"):
        raise argparse.ArgumentTypeError(f"{text!r} must end in .png, .jpg, .webp or .bmp")
    return Path(text)

"""Choosing how many pixels to draw, so that the game stays playable."""

from statistics import median

_SHARES = (0.5, 0.6, 0.7, 0.85, 1.0)  # of the window's width and height
# Seconds for a frame. A screen that shows 30 a second is not too slow, and the gap between the
# two keeps the choice from going back and forth.
_TOO_SLOW, _COMFORTABLE = 1 / 29, 1 / 33
_SECONDS_TO_JUDGE, _FRAMES_TO_JUDGE = 0.6, 5


class AutomaticResolution:
    """Judges by the usual frame, so that one hitch changes nothing."""

    def __init__(self) -> None:
        self.share = 1.0
        self._frames: list[float] = []

    def note_frame(self, seconds: float) -> None:
        self._frames.append(seconds)
        if len(self._frames) < _FRAMES_TO_JUDGE or sum(self._frames) < _SECONDS_TO_JUDGE:
            return
        usual, self._frames = median(self._frames), []
        # At worst, all of a frame's time goes on its pixels.
        fits = (each for each in _SHARES if usual * (each / self.share) ** 2 <= _COMFORTABLE)
        best = max(fits, default=_SHARES[0])
        if usual > _TOO_SLOW or best > self.share:
            self.share = best

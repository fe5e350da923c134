"""Handing out stretches of a buffer, and taking them back."""

from bisect import bisect


class Space:
    """Gaps are filled first and merge with their neighbours, so steady churn needs no more room."""

    def __init__(self) -> None:
        self.end = 0
        self._gaps: list[tuple[int, int]] = []  # starts and ends, in order

    def take(self, count: int) -> int:
        """The start of `count` free places."""
        for number, (start, end) in enumerate(self._gaps):
            if end - start >= count:
                self._gaps[number : number + 1] = [(start + count, end)] * (end - start > count)
                return start
        self.end += count
        return self.end - count

    def give_back(self, start: int, count: int) -> None:
        gaps, end = self._gaps, start + count
        first = last = bisect(gaps, (start, end))
        if first and gaps[first - 1][1] == start:
            first -= 1
            start = gaps[first][0]
        if last < len(gaps) and gaps[last][0] == end:
            end = gaps[last][1]
            last += 1
        if end == self.end:
            self.end, gaps[first:] = start, []
        else:
            gaps[first:last] = [(start, end)]

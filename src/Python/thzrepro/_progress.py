"""Shows what the tool says while it works."""

from __future__ import annotations

import sys
import time

SECONDS_BETWEEN_LINES_OF_LOG = 30

_said: set[str] = set()


class Progress:
    """One line of progress, which a notebook or a terminal overwrites, and a log repeats now and then."""

    def __init__(self) -> None:
        # A notebook shows its error stream in red. Like a terminal, it starts the line again after a carriage return.
        is_notebook = "ipykernel" in sys.modules
        self._stream = sys.stdout if is_notebook else sys.stderr
        self._overwrites = is_notebook or (self._stream is not None and self._stream.isatty())
        self._length = 0
        self._last_time = time.monotonic()

    def say(self, line: str) -> None:
        self.clear()
        self._write(line + "\n")

    def say_once(self, line: str) -> None:
        """Says a line, unless this program has said it in this way before."""
        if line not in _said:
            _said.add(line)
            self.say(line)

    def show(self, line: str) -> None:
        if self._overwrites:
            self._write("\r" + line.ljust(self._length))
            self._length = len(line)
        elif line and time.monotonic() - self._last_time >= SECONDS_BETWEEN_LINES_OF_LOG:
            self._write(line + "\n")

    def clear(self) -> None:
        if self._length > 0:
            self._write("\r" + " " * self._length + "\r")
            self._length = 0

    def _write(self, text: str) -> None:
        print(text, end="", file=self._stream, flush=True)
        self._last_time = time.monotonic()

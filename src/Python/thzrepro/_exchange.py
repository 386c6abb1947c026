"""Sends a request to the tool, and follows its work up to the reply. Caller.cs lists the messages."""

from __future__ import annotations

from typing import Any, NamedTuple

from . import _added
from ._arrays import Arrays
from ._errors import BadInputError, WorkFailedError, warn
from ._processes import Process, pool
from ._progress import Progress
from ._request import Request


class Reply(NamedTuple):
    """The results of a call, and what the tool said on the way."""

    texts: list[str]
    arrays: list[Any]
    notes: tuple[str, ...]

    def variables(self) -> Arrays:
        names = self.texts[0].split("\0")
        variables = Arrays({name: self.arrays[index] for index, name in enumerate(names)})
        variables.notes = self.notes
        return variables


def exchange(request: Request, progress: Progress | None = None) -> Reply:
    """Raises the tool's errors, and gives its warnings."""
    notes: list[str] = []
    try:
        with pool.borrow() as process:
            process.send(request.texts, request.arrays)
            (outcome, *texts), arrays = _follow(process, request, notes, progress)
    finally:
        if progress:
            progress.clear()

    if request.raised is not None:
        # The tool's message names the point and the trial. Python shows notes from version 3.11 on.
        if outcome != "done" and hasattr(request.raised, "add_note"):
            request.raised.add_note(texts[0])
        raise request.raised
    if outcome == "refused":
        raise BadInputError(texts[0])
    if outcome == "failed":
        raise WorkFailedError(texts[0])
    return Reply(texts, arrays, tuple(notes))


def _follow(
    process: Process, request: Request, notes: list[str], progress: Progress | None
) -> tuple[list[str], list[Any]]:
    while True:
        texts, arrays = process.receive()
        kind = texts[0]
        if kind in ("done", "refused", "failed"):
            return texts, arrays

        if kind == "ask":
            process.send(*_added.answer(request, texts[1:], arrays))
        elif kind == "warning":
            if progress:
                progress.clear()
            warn(texts[1])
        elif kind == "say":
            notes.append(texts[1])
            if progress:
                progress.say(texts[1])
        elif kind == "note":
            notes.append(texts[1])
        elif kind == "progress" and progress:
            progress.show(texts[1])

"""The exceptions and warnings that carry the tool's messages."""

from __future__ import annotations

import inspect
import warnings


class ToolError(Exception):
    """The tool could not do what was asked."""


class BadInputError(ToolError, ValueError):
    """An argument or a file is wrong. The message names the cause."""


class WorkFailedError(ToolError, RuntimeError):
    """The work could not finish, or a result failed its check."""


class ToolWarning(UserWarning):
    """The tool doubts that the result is what you meant."""


def warn(message: str) -> None:
    """Gives a warning that points at the user's line."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, ToolWarning, stacklevel=level)

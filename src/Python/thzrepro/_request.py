"""Puts the arguments of a call into the notes that ServedCall.cs reads."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._calls import Functions
from ._errors import BadInputError

# A message has at most 2 GB.
MOST_ENTRIES = 100_000_000


class Request:
    """One call of a command."""

    def __init__(self, command: str) -> None:
        self.texts = [command]
        self.arrays: list[Any] = []
        self.parts: dict[str, Functions] = {}
        self.raised: Exception | None = None
        self.note("folder", os.getcwd())

    def note(self, *fields: str) -> None:
        if any("\0" in field for field in fields):
            raise BadInputError(f"A text cannot have the character NUL: {fields[1:]}.")
        self.texts.append("\0".join(fields))

    def options(self, **values: object) -> None:
        """Gives options of the command line. None leaves one out, and a list has commas between its items."""
        for keyword, value in values.items():
            if value is not None:
                self.note("option", _option_name(keyword), text_of(value, ","))

    def flags(self, **values: bool) -> None:
        for keyword, value in values.items():
            if value:
                self.note("flag", _option_name(keyword))

    def repeated(self, keyword: str, values: object) -> None:
        """Gives an option once for each item of a list, or once for a single value."""
        if values is not None:
            self.note("repeated", _option_name(keyword), *(text_of(value) for value in items_of(values)))

    def settings(self, values: Mapping[str, object] | None) -> None:
        """Gives --set for each entry."""
        if values is None:
            return
        if not isinstance(values, Mapping):
            raise BadInputError(f'set is {values!r}, but must be a dict, such as {{"rays": 3}}.')
        self.repeated("set", [f"{key}={text_of(value, ', ')}" for key, value in values.items()])

    def keywords(self, values: Mapping[str, object]) -> None:
        """Gives variables and settings, which the tool tells apart. None leaves one out."""
        for keyword, value in values.items():
            if isinstance(value, (str, bool, np.bool_)):
                self.note("word", keyword, text_of(value))
            elif value is not None:
                self.note("array", keyword)
                self.arrays.append(_numbers_of(keyword, value))
        if sum(array.size for array in self.arrays) > MOST_ENTRIES:
            raise BadInputError(f"The arrays have more than {MOST_ENTRIES} entries. Split them over several calls.")


def text_of(value: object, separator: str = ",") -> str:
    """A value as a command line or an experiment file has it. A number keeps all its bits."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if value is None or isinstance(value, bool):
        return str(value).lower()
    if is_list(value):
        return separator.join(text_of(item) for item in items_of(value))
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(value)


def is_list(value: object) -> bool:
    """Whether the value has items, as a list, a tuple, a range and an array with axes do."""
    if isinstance(value, (str, bytes, Mapping)) or getattr(value, "ndim", None) == 0:
        return False
    return isinstance(value, Iterable)


def items_of(value: Any) -> list[Any]:
    """A single value counts as a list of one."""
    return list(value) if is_list(value) else [value]


def _option_name(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def _numbers_of(keyword: str, value: object) -> Any:
    if np.ma.is_masked(value):
        raise BadInputError(f"{keyword} has masked entries, but every entry must be a number.")
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise BadInputError(f"{keyword} is not an array of numbers: {error}") from None
    if array.dtype.kind not in "biufc":
        raise BadInputError(f"{keyword} is a {type(value).__name__} of {array.dtype}, but must be an array of numbers.")
    return array

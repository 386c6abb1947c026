"""Calls a user's functions as the tool asks. CodeCall.cs writes the requests.

The tool's workers get a copy of this file, so it imports nothing from the package.
"""

from __future__ import annotations

import ast
import contextlib
import copy
import inspect
import numbers
import os
import pickle
import random
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np


class MistakeError(Exception):
    """A fault in the user's code for which a traceback would not help."""


class Call(NamedTuple):
    """A function's name, its arguments, and the seed of the global generators."""

    name: str
    positional: list[Any]
    named: dict[str, Any]
    seed: int


class Functions:
    """The functions of one part, each under the name by which the tool calls it.

    If several processes run the part, they pass on what prepare has returned through a shared folder.
    """

    def __init__(self, functions: Mapping[str, Callable[..., Any]], shared_folder: str | None = None) -> None:
        self.functions = functions
        self.shared_folder = shared_folder
        self.kept: dict[str, Any] = {}

    def describe(self) -> list[str]:
        """A note for each function, which Signature.cs reads."""
        return ["\0".join(_describe(name, function)) for name, function in self.functions.items()]

    def answer(
        self, texts: Sequence[str], arrays: Sequence[Any], around_call: Any = None
    ) -> tuple[list[str], list[Any]]:
        """The reply to a call. It seeds the global generators, and lets the function's exceptions through."""
        returns, result_count = texts[2], arrays[1]

        # The function may change its arguments in place, and another process may need those of prepare as they were.
        is_shared = result_count == 0 and self.shared_folder is not None
        call = self._read(texts, copy.deepcopy(arrays) if is_shared else arrays)
        with around_call or contextlib.nullcontext():
            returned = self._run(call)

        if result_count == 0:
            return ["done", "kept\0" + self._keep(returned, texts, arrays)], []
        if isinstance(returned, Mapping) and returns == "H":
            return _split_mapping(returned)
        return ["done"], [_as_array(result) for result in _split_results(returned, result_count, returns)]

    def _read(self, texts: Sequence[str], arrays: Sequence[Any]) -> Call:
        call = Call(texts[1], [], {}, seed=arrays[0])
        for keyword, kind, text, array in zip(texts[3::3], texts[4::3], texts[5::3], arrays[2:]):
            value = self._argument(kind, text, array) if kind else array
            if keyword:
                call.named[keyword] = value
            else:
                call.positional.append(value)
        return call

    def _argument(self, kind: str, text: str, number: int) -> Any:
        if kind == "rng":
            return np.random.default_rng(number)
        if kind == "switch":
            return bool(number)
        if kind == "prepared":
            return self._kept_in(text)
        return _literal(text) if kind == "literal" else text

    def _run(self, call: Call) -> Any:
        seed_generators(call.seed)
        return self.functions[call.name](*call.positional, **call.named)

    def _keep(self, prepared: Any, texts: Sequence[str], arrays: Sequence[Any]) -> str:
        place = os.path.join(self.shared_folder or "", f"prepared{len(self.kept)}.pickle")
        self.kept[place] = prepared
        if self.shared_folder is not None:
            try:
                saved = pickle.dumps((prepared, None))
            except Exception:
                # A closure cannot be pickled, so the other processes call prepare again with the same input.
                saved = pickle.dumps((None, (texts, arrays)))
            with open(place, "wb") as file:
                file.write(saved)
        return place

    def _kept_in(self, place: str) -> Any:
        if place not in self.kept:
            with open(place, "rb") as file:
                prepared, request = pickle.load(file)
            self.kept[place] = prepared if request is None else self._run(self._read(*request))
        return self.kept[place]


def seed_generators(seed: int) -> None:
    """Makes code that draws from the global generators repeat with the seed."""
    np.random.seed(seed)  # noqa: NPY002
    random.seed(seed)


def _describe(name: str, function: Callable[..., Any]) -> list[str]:
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return ["function", name, "args", "VAR_POSITIONAL"]
    note = ["function", name]
    for parameter in parameters:
        note += [parameter.name, parameter.kind.name + _describe_default(parameter)]
    return note


def _describe_default(parameter: inspect.Parameter) -> str:
    """The word default if there is one, and then its type and its text if it can be a setting."""
    default = parameter.default
    if default is parameter.empty:
        return ""
    if default is None:
        return " default Any None"
    if isinstance(default, (bool, np.bool_)):
        return f" default Switch {str(default).lower()}"
    if isinstance(default, numbers.Integral) and parameter.annotation not in (float, "float"):
        return f" default Whole {int(default)}"
    if isinstance(default, numbers.Real):
        return f" default Real {float(default)!r}"
    if isinstance(default, str) and default.isprintable():
        return f" default Text {default}"
    return " default"


def _literal(text: str) -> Any:
    """What Python would make of the text. A plain word stays text."""
    words = {"none": None, "true": True, "false": False, "inf": float("inf")}
    try:
        return words[text.lower()] if text.lower() in words else ast.literal_eval(text)
    except (ValueError, SyntaxError, TypeError):
        return text


def _split_mapping(returned: Mapping[Any, Any]) -> tuple[list[str], list[Any]]:
    """H comes first, and then each further array, with a note that names it."""
    if "H" not in returned:
        raise MistakeError(f'It returned a dict without "H". Its keys are {list(returned)}.')

    notes, arrays = ["done"], [_as_array(returned["H"])]
    for name, value in returned.items():
        if name != "H" and str(name).isidentifier():
            # What is no array, such as a remark for debugging, is left out.
            with contextlib.suppress(MistakeError):
                arrays.append(_as_array(value))
                notes.append(f"array\0{name}")
    return notes, arrays


def _as_array(value: Any) -> Any:
    if value is None:
        raise MistakeError("It returned None in place of an array. Is a return statement missing?")
    if isinstance(value, list) and any(getattr(item, "ndim", 0) >= 2 for item in value):
        raise MistakeError("It returned a list of matrices. Return one array, such as np.stack(matrices, axis=-1).")

    # NumPy does not convert a PyTorch tensor with gradients, or a sparse matrix, by itself.
    for step in ("detach", "cpu", "resolve_conj", "toarray"):
        if hasattr(value, step):
            value = getattr(value, step)()
    try:
        array = np.asarray(value)
        if array.dtype.kind in "biufcO":
            return array.astype(complex)
    except (TypeError, ValueError):
        pass
    raise MistakeError(f"It returned a {type(value).__name__} that is not an array of numbers.")


def _split_results(returned: Any, count: int, returns: str) -> list[Any]:
    """Tells several results from one matrix that is written as nested tuples."""
    if count == 1:
        plain = (tuple, list, int, float, complex)
        is_several = isinstance(returned, tuple) and not all(isinstance(item, plain) for item in returned)
    else:
        is_several = isinstance(returned, (tuple, list))
    results = list(returned) if is_several else [returned]
    if len(results) != count and returned is not None:
        wanted = f"only {returns}" if count == 1 else returns
        found = "1 result" if len(results) == 1 else f"{len(results)} results"
        advice = ' To give further arrays, return a dict such as {"H": H, "rank": rank}.' if returns == "H" else ""
        raise MistakeError(f"It returned {found}, but must return {wanted}.{advice}")
    return results

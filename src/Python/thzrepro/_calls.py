"""Calls a user's functions as the tool asks. CodeCall.cs writes the requests.

The tool's workers get a copy of this file, so it imports nothing from the package.
"""

from __future__ import annotations

import inspect
import random
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np


class MistakeError(Exception):
    """A fault in the user's code for which a traceback would not help."""


class Functions:
    """The functions of one part, each under the name by which the tool calls it."""

    def __init__(self, functions: Mapping[str, Callable[..., Any]]) -> None:
        self.functions = functions

    def describe(self) -> list[str]:
        """A note for each function, which Signature.cs reads."""
        return ["\0".join(_describe(name, function)) for name, function in self.functions.items()]

    def answer(self, texts: Sequence[str], arrays: Sequence[Any]) -> tuple[list[str], list[Any]]:
        """The reply to a call. It seeds the global generators, and lets the function's exceptions through."""
        _, name, *keywords = texts
        seed, result_count, *values = arrays
        positional = [value for keyword, value in zip(keywords, values) if not keyword]
        named = {keyword: value for keyword, value in zip(keywords, values) if keyword}
        seed_generators(seed)
        returned = self.functions[name](*positional, **named)
        return ["done"], [_as_array(result) for result in _split_results(returned, result_count)]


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
        default = "" if parameter.default is parameter.empty else " default"
        note += [parameter.name, parameter.kind.name + default]
    return note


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
        if array.dtype.kind in "iufcO":
            return array.astype(complex)
    except (TypeError, ValueError):
        pass
    raise MistakeError(f"It returned a {type(value).__name__} that is not an array of numbers.")


def _split_results(returned: Any, count: int) -> list[Any]:
    """Tells several results from one matrix that is written as nested tuples."""
    if count == 1:
        plain = (tuple, list, int, float, complex)
        is_several = isinstance(returned, tuple) and not all(isinstance(item, plain) for item in returned)
    else:
        is_several = isinstance(returned, (tuple, list))
    results = list(returned) if is_several else [returned]
    if len(results) != count and returned is not None:
        wanted = "only H" if count == 1 else "the four matrices F_RF, F_BB, W_RF and W_BB"
        found = "1 result" if len(results) == 1 else f"{len(results)} results"
        raise MistakeError(f"It returned {found}, but must return {wanted}.")
    return results

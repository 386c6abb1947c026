"""The code that a call is given with `add`: files, as for --add, and functions of this program."""

from __future__ import annotations

import os
import random
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Union

import numpy as np

from . import _tool
from ._calls import Functions, MistakeError
from ._errors import BadInputError
from ._request import Request, items_of

Function = Callable[..., Any]
File = Union[str, "os.PathLike[str]"]
Part = Union[File, Function, "Sequence[Function]", "Mapping[str, Function]"]
Added = Union[File, Function, "Sequence[File | Function]", "Mapping[str, Part]"]

# The global generators belong to the whole program, so the functions of runs in several threads take turns.
_generators = threading.RLock()


def describe(request: Request, add: Added | None) -> None:
    """Adds each part to the request. One that has no name takes that of its file or function."""
    if add is None:
        return
    parts = list(add.items()) if isinstance(add, Mapping) else [("", part) for part in items_of(add)]
    for name, part in parts:
        if not isinstance(name, str) or (isinstance(add, Mapping) and not name):
            raise BadInputError(f"add has the key {name!r}, but each key must be a name.")
        if isinstance(part, (str, os.PathLike)):
            request.note("add", name, os.fsdecode(part))
        else:
            _describe_functions(request, name or _name_of(part, otherwise="mine"), part)

    if len(parts) > len(request.parts):
        describe_environment(request)


def describe_environment(request: Request) -> None:
    """Files run in the environment of now, which may have changed since the tool started."""
    for variable, value in _tool.environment().items():
        request.note("variable", variable, value)


def answer(request: Request, texts: Sequence[str], arrays: Sequence[Any]) -> tuple[list[str], list[Any]]:
    """Calls a function of the part that the first text names. The request keeps the first exception that one raises."""
    if request.raised is None:
        try:
            with _own_generators():
                return request.parts[texts[0]].answer(texts[1:], arrays)
        except MistakeError as mistake:
            return ["failed", str(mistake)], []
        except Exception as error:
            request.raised = error
    return ["failed", f"It raised {type(request.raised).__name__}."], []


def _describe_functions(request: Request, name: str, part: Any) -> None:
    if isinstance(part, Mapping):
        named = list(part.items())
    else:
        named = [(_name_of(function, otherwise=name), function) for function in items_of(part)]
    if not named or not all(callable(function) for _, function in named):
        raise BadInputError(f"add has {part!r}, but takes a function, a list or dict of functions, or a file's path.")
    if name in request.parts or len(dict(named)) < len(named):
        raise BadInputError(f'add has two functions of one name. Name each, as in {{"{name}": {{"estimate": f}}}}.')

    request.parts[name] = Functions(dict(named))
    request.note("add", name)
    request.texts += [f"of part\0{name}\0{note}" for note in request.parts[name].describe()]


def _name_of(function: object, otherwise: str) -> str:
    # A functools.partial has its function in func, and a lambda's name is "<lambda>".
    name = str(getattr(getattr(function, "func", function), "__name__", ""))
    return name if name.isidentifier() else otherwise


@contextmanager
def _own_generators() -> Iterator[None]:
    """A call seeds the global generators. This gives the program its own states back."""
    with _generators:
        numpy_state = np.random.get_state(legacy=False)
        python_state = random.getstate()
        try:
            yield
        finally:
            np.random.set_state(numpy_state)
            random.setstate(python_state)


def _forget_turns() -> None:
    # The thread whose turn it was does not exist in a forked child.
    global _generators
    _generators = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_turns)

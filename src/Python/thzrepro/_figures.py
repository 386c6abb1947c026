"""The calls that work on experiments and their results."""

from __future__ import annotations

import base64
import hashlib
import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Union

from . import _added
from ._added import Added, File
from ._arrays import Arrays
from ._errors import BadInputError
from ._exchange import exchange
from ._progress import Progress
from ._request import Request, is_list, items_of, text_of
from ._result import Result

Experiment = Union[File, "Mapping[str, Any]"]

# The tool's files allow no more either.
MOST_DEPTH = 15
LETTERS_OF_HASH = 6


def run(
    experiment: Experiment,
    *,
    add: Added | None = None,
    trials: int | None = None,
    seed: int | None = None,
    profile: str | None = None,
    set: Mapping[str, object] | None = None,
    out: File | None = None,
    name: str | None = None,
    fresh: bool = False,
    per_trial: bool = False,
    cdf_at: object = None,
    claims: File | None = None,
    threads: int | None = None,
    channel_file: File | Sequence[File] | None = None,
    lines: File | None = None,
    columns: str | Sequence[str] | None = None,
    gas_of_lines: str | None = None,
    progress: bool = True,
) -> Result:
    """Runs an experiment and writes its files, as `thzrepro run` does.

    The experiment is a built-in figure's name, a file, or a dict with the keys of an experiment file. A dict's figure
    is called `name`, or else gets a name from its contents.

    `add` gives your own code by name, as in {"mine": estimate}. A value is a function, a list or dict of the functions
    of one part, or a file as for --add. Functions are called one at a time in this thread, and their trials are
    computed anew in every run.
    """
    request = _request_for("run", experiment, name)
    request.options(trials=trials, seed=seed, profile=profile, out=out, cdf_at=cdf_at, claims=claims, threads=threads)
    request.options(lines=lines, columns=columns, gas_of_lines=gas_of_lines)
    request.flags(fresh=fresh, per_trial=per_trial)
    request.repeated("channel_file", channel_file)
    request.settings(set)
    _added.describe(request, add)

    reply = exchange(request, Progress() if progress else None)
    figure, folder, table, manifest, picture = reply.texts
    remark = json.loads(manifest).get("not_citable")
    if progress and remark:
        Progress().say_once(remark)
    return Result(figure, Path(folder), table, base64.b64decode(picture), reply.notes, manifest)


def channels(
    experiment: Experiment,
    *,
    trials: int | None = None,
    at: object = None,
    series: int | None = None,
    trial: int | None = None,
    seed: int | None = None,
    profile: str | None = None,
    set: Mapping[str, object] | None = None,
    add: Added | None = None,
    channel_file: File | Sequence[File] | None = None,
    lines: File | None = None,
    columns: str | Sequence[str] | None = None,
    gas_of_lines: str | None = None,
    out: File | None = None,
) -> Arrays:
    """An experiment's own draws, as `thzrepro channels` exports them: H, Y, F, W, noise_variance, the rays and more.

    `at` is one or more values of the swept setting, and `series` counts from 1. The last axis counts the trials, unless
    `trial` asks for only one, counted from 0.
    """
    request = _request_for("channels", experiment, name=None)
    request.options(trials=trials, at=at, series=series, trial=trial, seed=seed, profile=profile, out=out)
    request.options(lines=lines, columns=columns, gas_of_lines=gas_of_lines)
    request.repeated("channel_file", channel_file)
    request.settings(set)
    _added.describe(request, add)
    return exchange(request).variables()


def verify(
    manifest: Result | File,
    *,
    trials: int | None = None,
    add: Added | None = None,
    channel_file: File | Sequence[File] | None = None,
    threads: int | None = None,
    progress: bool = True,
) -> str:
    """Computes a result again, as `thzrepro verify` does, and says what agreed. A difference raises WorkFailedError.

    `add` must give the result's own code again. With `trials`, only the first trials are checked.
    """
    request = Request("verify")
    request.note("operand", _path_of(manifest))
    request.options(trials=trials, threads=threads)
    request.repeated("channel_file", channel_file)
    _added.describe(request, add)
    return exchange(request, Progress() if progress else None).texts[0]


def cite(manifest: Result | File) -> str:
    """A sentence for your paper, how to repeat the result, and BibTeX, as `thzrepro cite` prints them."""
    request = Request("cite")
    request.note("operand", _path_of(manifest))
    return exchange(request).texts[0]


def _path_of(manifest: Result | File) -> str:
    return text_of(manifest.manifest if isinstance(manifest, Result) else manifest)


def _request_for(command: str, experiment: Experiment, name: str | None) -> Request:
    request = Request(command)
    if isinstance(experiment, Mapping):
        document = _document_of(experiment, depth=0)
        request.note("operand", "experiment")
        request.note("experiment", _name_for(document) if name is None else text_of(name), json.dumps(document))
    elif not isinstance(experiment, (str, os.PathLike)):
        raise BadInputError(f"The experiment is {experiment!r}, but must be one figure's name, a file or a dict.")
    elif name is not None:
        raise BadInputError('Only a dict takes a name. Give the experiment as {"base": ...}, or leave out name.')
    else:
        request.note("operand", text_of(experiment))
    return request


def _document_of(value: object, depth: int) -> Any:
    """The same tables and lists, with every single value as text."""
    if depth > MOST_DEPTH:
        raise BadInputError(f"The experiment is nested more than {MOST_DEPTH} deep.")
    if isinstance(value, Mapping):
        return {str(key): _document_of(entry, depth + 1) for key, entry in value.items()}
    if is_list(value):
        return [_document_of(item, depth + 1) for item in items_of(value)]
    if callable(value):
        raise BadInputError(f'The experiment holds {value!r}. Give it as add={{"mine": ...}}, and name "mine" here.')
    return text_of(value)


def _name_for(document: dict[str, Any]) -> str:
    """Two experiments must not replace each other's files, but more trials of one should find those that are stored."""
    contents = json.dumps({key: value for key, value in document.items() if key != "trials"})
    return "experiment-" + hashlib.sha256(contents.encode()).hexdigest()[:LETTERS_OF_HASH]

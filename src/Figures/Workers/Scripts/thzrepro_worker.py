"""Loads a user's Python file, and answers calls of its functions until the pipe of requests closes."""

import faulthandler
import inspect
import os
import random
import struct
import sys
import traceback
import types

import thzrepro_files

OWN_FOLDER = os.path.dirname(os.path.abspath(__file__))
USUAL_FUNCTIONS = ["estimate", "estimate_jointly", "design", "design_jointly"]
REAL, COMPLEX, INTEGER = range(3)

try:
    import numpy as np
except ImportError as error:
    np = None
    NUMPY_PROBLEM = str(error).strip().splitlines()[-1]


class Mistake(Exception):
    """A fault in the user's code for which a traceback would not help."""


def receive(pipe):
    """The texts and arrays of the next message, or None at the end. Message.cs describes the format."""
    head = pipe.read(8)
    if len(head) < 8:
        return None
    size = 8 * int(np.frombuffer(head)[0])
    body = pipe.read(size)
    if len(body) < size:
        return None
    numbers = np.frombuffer(body)
    position = 0

    def take(count):
        nonlocal position
        position += count
        return numbers[position - count : position]

    def take_count():
        return int(take(1)[0])

    def take_array():
        kind = take_count()
        shape = [int(length) for length in take(take_count())]
        count = take_count()
        values = take(count).astype((float, complex, int)[kind])
        if kind == COMPLEX:
            values.imag = take(count)
        return values.reshape(shape, order="F").copy() if shape else values.item()

    texts = [take(take_count()).astype(np.uint8).tobytes().decode() for _ in range(take_count())]
    return texts, [take_array() for _ in range(take_count())]


def send(pipe, texts, arrays):
    parts = [[len(texts)]]
    for text in texts:
        letters = list(text.encode(errors="replace"))
        parts.append([len(letters), *letters])
    parts.append([len(arrays)])
    for array in arrays:
        values = array.ravel(order="F")
        parts += [[COMPLEX, array.ndim, *array.shape, array.size], values.real, values.imag]
    numbers = np.concatenate(parts).astype(float)
    pipe.write(np.float64(numbers.size).tobytes() + numbers.tobytes())
    pipe.flush()


def refuse_without_numpy(requests, replies):
    """Answers the first request with a failure, which takes no NumPy to write."""
    (count,) = struct.unpack("d", requests.read(8))
    requests.read(8 * int(count))
    reason = (
        f"NumPy cannot be imported by {sys.executable} ({NUMPY_PROBLEM}). "
        "Install NumPy for it, or set THZREPRO_PYTHON to a Python that has NumPy."
    ).encode(errors="replace")
    numbers = [2, len(b"failed"), *b"failed", len(reason), *reason, 0]
    replies.write(struct.pack(f"{len(numbers) + 1}d", len(numbers), *numbers))
    replies.flush()


def as_array(value):
    if value is None:
        raise Mistake("It returned None in place of an array. Is a return statement missing?")
    if isinstance(value, list) and any(getattr(item, "ndim", 0) >= 2 for item in value):
        raise Mistake("It returned a list of matrices. Return one array, such as np.stack(matrices, axis=-1).")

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
    raise Mistake(f"It returned a {type(value).__name__} that is not an array of numbers.")


def split_results(returned, count):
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
        raise Mistake(f"It returned {found}, but must return {wanted}.")
    return results


def seed_generators(seed):
    np.random.seed(seed)
    random.seed(seed)


def describe_function(name, function):
    """A note with the function's name, and then the name and the manner of each parameter."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return ["function", name, "args", "VAR_POSITIONAL"]
    note = ["function", name]
    for parameter in parameters:
        default = "" if parameter.default is parameter.empty else " default"
        note += [parameter.name, parameter.kind.name + default]
    return note


def describe_error(error):
    if isinstance(error, Mistake):
        return str(error)

    lines = traceback.format_exception(type(error), error, error.__traceback__)
    text = "".join(line for line in lines if not line.startswith(f'  File "{OWN_FOLDER}')).rstrip()
    if isinstance(error, SystemExit):
        text += "\nThe code called sys.exit. Put what runs it as a script under: if __name__ == \"__main__\":"
    elif isinstance(error, ModuleNotFoundError):
        text += f"\nInstall that module for {sys.executable}, or set THZREPRO_PYTHON to a Python that has it."
    elif isinstance(error, EOFError) and "reading a line" in str(error):
        text += "\nThe code runs without a keyboard, so it cannot use input()."
    return text


def module_name(path):
    """The name under which pickle finds the file's functions, here and in a process that multiprocessing starts."""
    name = os.path.splitext(os.path.basename(path))[0]
    can_be_imported = path.endswith(".py") and "." not in name and name not in sys.modules
    return name if can_be_imported else "__mp_main__"


class UserCode:
    def __init__(self):
        self.module = None
        self.watcher = thzrepro_files.Watcher(OWN_FOLDER)

    def load(self, path, function_name):
        name = module_name(path)
        self.module = types.ModuleType(name)
        self.module.__file__ = path
        sys.modules[name] = self.module

        # The file is the main module, as when it runs on its own. Pickle looks there for the classes that a script
        # saved, and multiprocessing starts its processes from that file.
        sys.modules["__main__"] = self.module
        sys.path.insert(0, os.path.dirname(path))
        sys.argv = [path]

        # Weights that are drawn while the file loads must be the same in every worker.
        seed_generators(0)
        with open(path, "rb") as file:
            code = compile(file.read(), path, "exec")
        with self.watcher:
            exec(code, vars(self.module))

        notes = thzrepro_files.describe_sources(path, self.watcher) + self.watcher.describe_inputs()
        for name in [function_name] if function_name else USUAL_FUNCTIONS:
            function = getattr(self.module, name, None)
            if callable(function):
                notes.append(describe_function(name, function))
        notes += [["defines", name] for name, value in vars(self.module).items() if inspect.isfunction(value)]
        return notes, []

    def call(self, function_name, keywords, seed, result_count, values):
        positional = [value for keyword, value in zip(keywords, values) if not keyword]
        named = {keyword: value for keyword, value in zip(keywords, values) if keyword}
        seed_generators(seed)
        with self.watcher:
            returned = getattr(self.module, function_name)(*positional, **named)
        results = [as_array(result) for result in split_results(returned, result_count)]
        return [["read", path] for path in sorted(self.watcher.read)] + self.watcher.describe_inputs(), results

    def answer(self, texts, arrays):
        try:
            if texts[0] == "load":
                notes, results = self.load(texts[1], texts[2])
            else:
                notes, results = self.call(texts[1], texts[2:], arrays[0], arrays[1], arrays[2:])
            return ["done", *("\0".join(note) for note in notes)], results
        except BaseException as error:
            return ["failed", describe_error(error)], []


def main():
    faulthandler.enable()
    sys.path[:] = [folder for folder in sys.path if os.path.realpath(folder) != os.path.realpath(OWN_FOLDER)]
    requests = open(os.environ["THZREPRO_REQUESTS"], "rb")
    replies = open(os.environ["THZREPRO_REPLIES"], "wb")
    if np is None:
        refuse_without_numpy(requests, replies)
        return

    code = UserCode()
    while (request := receive(requests)) is not None:
        send(replies, *code.answer(*request))


if __name__ == "__main__":
    main()

"""Loads a user's Python file, and answers calls of its functions until the pipe of requests closes."""

import faulthandler
import inspect
import os
import struct
import sys
import traceback
import types

import thzrepro_files

OWN_FOLDER = os.path.dirname(os.path.abspath(__file__))
USUAL_FUNCTIONS = ["estimate", "estimate_jointly", "design", "design_jointly", "channel", "beams", "metric"]

try:
    import thzrepro_calls
    import thzrepro_messages

    NUMPY_PROBLEM = None
except ImportError as error:
    NUMPY_PROBLEM = str(error).strip().splitlines()[-1]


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


def describe_error(error):
    if isinstance(error, thzrepro_calls.MistakeError):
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
        self.functions = None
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
        thzrepro_calls.seed_generators(0)
        with open(path, "rb") as file:
            code = compile(file.read(), path, "exec")
        with self.watcher:
            exec(code, vars(self.module))

        notes = thzrepro_files.describe_sources(path, self.watcher) + self.watcher.describe_inputs()
        notes += [["defines", name] for name, value in vars(self.module).items() if inspect.isfunction(value)]
        names = [function_name, function_name + "_prepare"] if function_name else USUAL_FUNCTIONS
        found = {name: getattr(self.module, name, None) for name in [*names, "prepare"]}
        functions = {name: value for name, value in found.items() if callable(value)}
        self.functions = thzrepro_calls.Functions(functions, shared_folder=OWN_FOLDER)
        return ["done", *as_texts(notes), *self.functions.describe()], []

    def call(self, texts, arrays):
        reply, results = self.functions.answer(texts, arrays, around_call=self.watcher)
        notes = [["read", path] for path in sorted(self.watcher.read)] + self.watcher.describe_inputs()
        return reply + as_texts(notes), results

    def answer(self, texts, arrays):
        try:
            return self.load(texts[1], texts[2]) if texts[0] == "load" else self.call(texts, arrays)
        except BaseException as error:
            return ["failed", describe_error(error)], []


def as_texts(notes):
    return ["\0".join(note) for note in notes]


def main():
    faulthandler.enable()
    sys.path[:] = [folder for folder in sys.path if os.path.realpath(folder) != os.path.realpath(OWN_FOLDER)]
    requests = open(os.environ["THZREPRO_REQUESTS"], "rb")
    replies = open(os.environ["THZREPRO_REPLIES"], "wb")
    if NUMPY_PROBLEM is not None:
        refuse_without_numpy(requests, replies)
        return

    code = UserCode()
    while (request := thzrepro_messages.receive(requests)) is not None:
        thzrepro_messages.send(replies, *code.answer(*request))


if __name__ == "__main__":
    main()

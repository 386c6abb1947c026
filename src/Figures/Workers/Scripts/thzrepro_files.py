"""Finds the files that a user's Python code depends on, so that its hash can cover them."""

import ast
import functools
import importlib.machinery
import importlib.util
import os
import re
import sys
import warnings

STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep
SYSTEM_FOLDERS = ("/proc/", "/sys/", "/etc/", "/usr/share/", "/usr/lib/", STANDARD_LIBRARY)
PACKAGE_FOLDER = re.compile(r"[\\/](site-packages|dist-packages|[^\\/]*\.(dist|egg)-info)[\\/]")
WRITING_FUNCTION = re.compile(r"save|to_csv|tofile|write_text|write_bytes|FileHandler")
LONGEST_PATH = 1000


def is_installed(path):
    return path.startswith(SYSTEM_FOLDERS) or PACKAGE_FOLDER.search(path) is not None


class Watcher:
    """Notes which of the user's files are read and written inside a with block."""

    def __init__(self, own_folder):
        self.own_folder = own_folder
        self.is_on = False
        self.read = set()
        self.written = set()
        self.read_by_h5py = set()
        self.listed_folders = set()
        sys.addaudithook(self.on_event)
        sys.meta_path.insert(0, H5pyFinder(self))

    def __enter__(self):
        self.read = set()
        self.written = set()
        self.read_by_h5py = set()
        self.is_on = True

    def __exit__(self, *error):
        self.is_on = False
        self.read = {path for path in self.read if self.is_local(path)}

    def is_local(self, path):
        return not is_installed(path) and not path.startswith(self.own_folder) and os.path.isfile(path)

    def on_event(self, event, arguments):
        if not self.is_on:
            return
        if event == "open":
            self.note(arguments[0], is_written=arguments[2] & (os.O_WRONLY | os.O_TRUNC | os.O_APPEND))
        elif event == "ctypes.dlopen":
            self.note(arguments[0], is_written=False)
        elif event == "import":
            # Only a compiled extension comes with its file here.
            self.note(arguments[1], is_written=False)
        elif event in ("os.listdir", "os.scandir") and not isinstance(arguments[0], int):
            # Python lists folders to find modules, which says nothing about the user's data.
            if "importlib" not in sys._getframe(1).f_code.co_filename:
                self.listed_folders.add(os.path.abspath(os.fsdecode(arguments[0] or os.curdir)))

    def note(self, file, is_written):
        if not isinstance(file, (str, bytes, os.PathLike)):
            return
        path = os.path.abspath(os.fsdecode(file))
        if is_installed(path) or is_library_starting():
            return
        folder, name = os.path.split(path)
        if os.path.basename(folder) == "__pycache__":
            path = os.path.join(os.path.dirname(folder), name.split(".")[0] + ".py")
        (self.written if is_written else self.read).add(path)

    def describe_inputs(self):
        """A note for each file that the last block read, and a pattern if the code may have found it in a listing."""
        files = (self.read | set(filter(self.is_local, self.read_by_h5py))) - self.written
        notes = [["opened", path] for path in sorted(files)]
        for path in sorted(files):
            folder, extension = os.path.dirname(path), os.path.splitext(path)[1]
            if folder in self.listed_folders and extension != ".py":
                notes.append(["chose", os.path.join(folder, "*" + extension)])
        return notes


class H5pyFinder:
    """Makes h5py tell a watcher what it reads, if the code imports it. It opens files from C, where no hook sees it."""

    def __init__(self, watcher):
        self.watcher = watcher

    def find_spec(self, name, folders, target=None):
        spec = importlib.machinery.PathFinder.find_spec(name, folders) if name == "h5py" else None
        if spec is None or spec.loader is None:
            return None
        load = spec.loader.exec_module

        def load_and_watch(module):
            load(module)
            if hasattr(module, "File"):
                module.File.__init__ = self.watching(module.File.__init__)

        spec.loader.exec_module = load_and_watch
        return spec

    def watching(self, open_file):
        @functools.wraps(open_file)
        def note_and_open(file, name, mode="r", *others, **options):
            if mode in ("r", "r+") and isinstance(name, (str, bytes, os.PathLike)):
                self.watcher.read_by_h5py.add(os.path.abspath(os.fsdecode(name)))
            open_file(file, name, mode, *others, **options)

        return note_and_open


def is_library_starting():
    """Whether an installed package is being imported. Its caches and settings are not the user's data."""
    frame = sys._getframe()
    while frame is not None:
        if frame.f_code.co_name == "<module>":
            return is_installed(frame.f_code.co_filename)
        frame = frame.f_back
    return False


def describe_sources(main_path, watcher):
    """Notes for each file that was read or can be imported, and for each string in them that may name a file."""
    files = {main_path} | watcher.read | set(filter(watcher.is_local, loaded_modules()))
    waiting = [path for path in files if path == main_path or path.endswith(".py")]
    notes = [["wrote", path] for path in watcher.written - watcher.read]
    while waiting:
        path = waiting.pop()
        tree = parse(path)
        texts = set(strings_of(tree))
        notes += [["string", path, text] for text in texts]
        for found in imported_files(path, tree, texts):
            if found not in files and watcher.is_local(found):
                files.add(found)
                if found.endswith(".py"):
                    waiting.append(found)
    return notes + [["read", path] for path in files]


def loaded_modules():
    for module in list(sys.modules.values()):
        # A plain look-up would make a lazy module load itself.
        try:
            path = object.__getattribute__(module, "__dict__").get("__file__")
        except AttributeError:
            continue
        if isinstance(path, str) and os.path.isabs(path):
            yield os.path.abspath(path)


def parse(path):
    try:
        with open(path, "rb") as file, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(file.read())
    except (SyntaxError, ValueError, OSError):
        # The user hears of this if the code ever imports the file.
        return ast.parse("")


def is_string(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def output_nodes(tree):
    """The parts of the code that only say where to write. A log would otherwise change the hash in every run."""
    nodes = set()
    for call in ast.walk(tree):
        if not isinstance(call, ast.Call) or not call.args:
            continue
        name = getattr(call.func, "attr", None) or getattr(call.func, "id", "")
        modes = call.args[1:2] + [keyword.value for keyword in call.keywords if keyword.arg == "mode"]
        opens_to_write = name == "open" and any(is_string(mode) and mode.value[:1] in "wax" for mode in modes)
        if opens_to_write or WRITING_FUNCTION.match(name):
            nodes.update(ast.walk(call.args[0]))

    uses = [node for node in ast.walk(tree) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)]
    only_for_output = {use.id for use in uses if use in nodes} - {use.id for use in uses if use not in nodes}
    for statement in ast.walk(tree):
        if isinstance(statement, ast.Assign) and getattr(statement.targets[0], "id", "") in only_for_output:
            nodes.update(ast.walk(statement.value))
    return nodes


def strings_of(tree):
    """The strings of a source. A star stands for each field of an f-string."""
    outputs = output_nodes(tree)
    for node in ast.walk(tree):
        if node in outputs:
            continue
        if is_string(node):
            text = node.value
        elif isinstance(node, ast.JoinedStr):
            text = "".join(part.value if is_string(part) else "*" for part in node.values)
        else:
            continue
        if 0 < len(text) < LONGEST_PATH and text.isprintable():
            yield text


def imported_files(path, tree, texts):
    """The files that a source's import statements can reach, wherever they stand. Nothing is imported for this."""
    folder = os.path.dirname(path)
    nodes = list(ast.walk(tree))
    attributes = {getattr(node, "attr", None) or getattr(node, "id", None) for node in nodes}

    # A function may add a folder to sys.path just before it imports from there.
    added = named_folders(folder, texts) if "sys" in attributes and "path" in attributes else []
    names = []
    if attributes & {"import_module", "__import__"}:
        names += [text for text in texts if all(part.isidentifier() for part in text.split("."))]
    for node in nodes:
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            prefix = node.module + "." if node.module else ""
            members = [prefix + alias.name for alias in node.names]
            if node.level == 0:
                names += members
                continue
            package = os.path.normpath(os.path.join(folder, *[os.pardir] * (node.level - 1)))
            for member in members:
                yield from files_of_module(member, [package])

    for name in set(names):
        yield from files_of_module(name, None)
        for place in added:
            yield from files_of_module(name, [place])


def named_folders(folder, texts):
    folders = {folder, os.path.dirname(folder), os.getcwd()}
    # Two rounds find a folder that is written in two pieces, as in os.path.join(here, "..", "lib").
    for _ in range(2):
        pieces = {piece for text in texts for piece in (text, text.lstrip("/\\"))}
        joined = {os.path.normpath(os.path.join(base, piece)) for base in folders for piece in pieces}
        folders |= set(filter(os.path.isdir, joined))
    return sorted(folders)


def files_of_module(name, folders):
    """The files of a.b.c and of its packages. Without folders, it is looked for where Python would look."""
    for part in name.split("."):
        try:
            if folders is None:
                spec = importlib.util.find_spec(part)
            else:
                spec = importlib.machinery.PathFinder.find_spec(part, folders)
        except (ImportError, ValueError):
            return
        if spec is None:
            return
        if spec.has_location:
            yield os.path.abspath(spec.origin)
        if spec.submodule_search_locations is None:
            return
        # The public view of a namespace package would search sys.path again, where a subpackage is not.
        locations = spec.submodule_search_locations
        folders = list(getattr(locations, "_path", locations))

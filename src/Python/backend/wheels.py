"""Makes the wheels. pip calls build_wheel. As a script, this makes those of all platforms, or of the named ones."""

import argparse
import base64
import hashlib
import platform
import stat
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

import bundle

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

SOURCE = bundle.REPOSITORY / "src/Python"

# Each tag names the oldest system that the native libraries of .NET and Skia load on.
TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "osx-x64": "macosx_12_0_x86_64",
    "osx-arm64": "macosx_12_0_arm64",
    "win-x64": "win_amd64",
}

PYPI_MEGABYTES = 100


class UnsupportedOperation(Exception):
    """Installers know this name, and go on to build a wheel."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("thzrepro is built from its git repository. Ask for a wheel alone, with --wheel.")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return make_wheel(_own_runtime(), Path(wheel_directory)).name


def make_wheel(runtime: str, folder: Path) -> Path:
    with tempfile.TemporaryDirectory() as scratch:
        tool = bundle.publish(runtime, Path(scratch))
    package = bundle.files_in(SOURCE, r"thzrepro/.*\.(py|typed)$")
    name = f"thzrepro-{bundle.version()}"
    tag = f"py3-none-{TAGS[runtime]}"

    files = package | _under("thzrepro/_bundle", tool)
    files |= _under(f"{name}.dist-info/licenses", bundle.licences(tool))
    files |= _under(f"{name}.dist-info", _metadata(tag))
    record = f"{name}.dist-info/RECORD"
    files[record] = _lines(*map(_record_line, files.items()), f"{record},,")

    wheel = folder / f"{name}-{tag}.whl"
    _write_zip(wheel, files)
    megabytes = wheel.stat().st_size / 1e6
    print(f"Wrote {wheel}, {megabytes:.0f} MB", flush=True)
    if megabytes > PYPI_MEGABYTES:
        raise SystemExit(f"error: PyPI takes at most {PYPI_MEGABYTES} MB.")
    return wheel


def main() -> None:
    parser = argparse.ArgumentParser(description="Makes the wheels.")
    parser.add_argument("runtimes", nargs="*", default=list(TAGS), help=f"any of {', '.join(TAGS)}; all by default")
    parser.add_argument("--out", type=Path, default=bundle.REPOSITORY / "packages", help="the folder for the wheels")
    arguments = parser.parse_args()
    if not set(arguments.runtimes) <= set(TAGS):
        parser.error(f"A runtime must be one of {', '.join(TAGS)}.")
    for runtime in arguments.runtimes:
        make_wheel(runtime, arguments.out)


def _own_runtime() -> str:
    machine = platform.machine()
    processor = {"x86_64": "x64", "aarch64": "arm64", "arm64": "arm64"}.get(machine)
    if sysconfig.get_platform() == "win-amd64":
        return "win-x64"
    if processor and platform.system() == "Darwin":
        return f"osx-{processor}"
    if processor and platform.libc_ver()[0] == "glibc":
        return f"linux-{processor}"
    raise SystemExit(
        f"error: There is no wheel for this {sysconfig.get_platform()}. "
        "thzrepro runs on macOS and on Linux with glibc, for x64 and ARM64, and on Windows for x64."
    )


def _metadata(tag: str) -> dict[str, bytes]:
    project = tomllib.loads((SOURCE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    description = _lines(
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {bundle.version()}",
        f"Summary: {project['description']}",
        "License: MIT. The folder licenses has the terms of the bundled packages.",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {dependency}" for dependency in project["dependencies"]),
    )
    commands = [f"{command} = {function}" for command, function in project["scripts"].items()]
    return {
        "METADATA": description,
        "WHEEL": _lines("Wheel-Version: 1.0", "Generator: thzrepro", "Root-Is-Purelib: false", f"Tag: {tag}"),
        "entry_points.txt": _lines("[console_scripts]", *commands),
    }


def _record_line(file: tuple[str, bytes]) -> str:
    name, data = file
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
    return f'"{name}",sha256={digest},{len(data)}'


def _write_zip(path: Path, files: dict[str, bytes]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in files.items():
            # The modes are stated here, because a build on Windows has none to copy.
            mode = 0o755 if name == "thzrepro/_bundle/thzrepro" else 0o644
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3  # Unix
            entry.external_attr = (stat.S_IFREG | mode) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)


def _under(folder: str, files: dict[str, bytes]) -> dict[str, bytes]:
    return {f"{folder}/{name}": data for name, data in files.items()}


def _lines(*lines: str) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()


if __name__ == "__main__":
    main()

"""Compiles the tool with its own .NET runtime, and collects the licences of all that comes with it."""

import json
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
REPOSITORY = HERE.parents[2]

# Symbols and API documentation serve only a debugger. The tracer needs LTTng, which a wheel may not ask for.
LEFT_OUT = ["*.pdb", "*.xml", "libcoreclrtraceptprovider.so"]

NOTICES = "license|notice|third-party-notices"


def version() -> str:
    properties = ElementTree.parse(REPOSITORY / "Directory.Build.props")
    return properties.findtext("PropertyGroup/Version", "")


def publish(runtime: str, folder: Path) -> dict[str, bytes]:
    """Compiles the tool into a folder for a runtime such as "linux-x64", and returns its files by their names."""
    command = [_dotnet(), "publish", "src/Cli", "--configuration", "Release", "--output", str(folder)]
    command += ["--self-contained", "--runtime", runtime, "-p:RunAnalyzers=false"]

    # Code that is compiled ahead of time starts sooner, and gives the same numbers.
    command += ["-p:PublishReadyToRun=true"]
    if subprocess.call(command, cwd=REPOSITORY) != 0:
        raise SystemExit(f"error: The tool did not compile for {runtime}. The lines above say why.")
    return {name: data for name, data in files_in(folder).items() if not any(map(Path(name).match, LEFT_OUT))}


def licences(tool: dict[str, bytes]) -> dict[str, bytes]:
    """Our licence and notices, and those of each NuGet package in the tool, by the names that they get in a wheel."""
    files = files_in(HERE / "licenses")
    files["LICENSE"] = (REPOSITORY / "LICENSE").read_bytes()
    files["NOTICE.md"] = (REPOSITORY / "src/Packaging/NOTICE.md").read_bytes()
    files["DejaVuSans-LICENSE.txt"] = tool["DejaVuSans-LICENSE.txt"]
    lines = ["The tool in this wheel comes with these packages. The texts of their licences are in this folder.", ""]
    for library, entry in json.loads(tool["thzrepro.deps.json"])["libraries"].items():
        if entry["type"] not in ("package", "runtimepack"):
            continue
        name, release = library.removeprefix("runtimepack.").split("/")
        folder = _package_folder(name, release)
        lines.append(f"{name} {release}: {_terms(folder)}")
        for path, data in files_in(folder, NOTICES).items():
            files[f"{name}/{path}"] = data
    files["BUNDLED.txt"] = "\n".join([*lines, ""]).encode()
    return files


def files_in(folder: Path, pattern: str = "") -> dict[str, bytes]:
    """The files in a folder and below it whose relative paths start with this regular expression."""
    paths = {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*")) if path.is_file()}
    return {name: path.read_bytes() for name, path in paths.items() if re.match(pattern, name, re.IGNORECASE)}


def _dotnet() -> str:
    dotnet = shutil.which("dotnet")

    # In the repository, this command fails unless an SDK is as new as global.json asks.
    if dotnet is None or subprocess.run([dotnet, "--version"], cwd=REPOSITORY, capture_output=True).returncode != 0:
        raise SystemExit(
            "error: Building thzrepro needs the .NET SDK, version 10 or later, and there is none on the PATH. "
            "Install it from https://dotnet.microsoft.com/download, or install a wheel, which needs no .NET."
        )
    return dotnet


def _package_folder(name: str, release: str) -> Path:
    restored = json.loads((REPOSITORY / "src/Cli/obj/project.assets.json").read_bytes())
    folders = [Path(cache, name.lower(), release.lower()) for cache in restored["packageFolders"]]
    return next(folder for folder in folders if folder.is_dir())


def _terms(package: Path) -> str:
    """The licence and the copyright that a package states."""
    manifest = ElementTree.parse(next(package.glob("*.nuspec")))
    licence = manifest.findtext(".//{*}license", "not stated")
    choices = licence.split(" OR ")
    if not any((HERE / "licenses" / f"{choice}.txt").is_file() for choice in choices):
        raise SystemExit(f"error: The licence of {package} is {licence}. Add its text to {HERE / 'licenses'}.")
    return f"{licence}. {manifest.findtext('.//{*}copyright') or manifest.findtext('.//{*}authors')}"

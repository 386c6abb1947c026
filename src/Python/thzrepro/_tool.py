"""Finds the tool, which does all the work."""

import os
import shutil
import sys
from pathlib import Path

BUNDLED = Path(__file__).resolve().parent / "_bundle" / ("thzrepro.exe" if os.name == "nt" else "thzrepro")


def command() -> list[str]:
    """The arguments that start the tool: the one that THZREPRO_TOOL names, or else the one from the wheel."""
    named = os.environ.get("THZREPRO_TOOL")
    if named:
        return _named_command(Path(named).expanduser().absolute())
    if not BUNDLED.is_file():
        raise FileNotFoundError(
            f"The package in {BUNDLED.parent.parent} has no tool in it. Install the package with pip, "
            "or set THZREPRO_TOOL to a built thzrepro.dll."
        )
    return [str(BUNDLED)]


def environment() -> dict[str, str]:
    """The tool's environment. Added files run in this Python, unless THZREPRO_PYTHON names another."""
    variables = dict(os.environ)
    if sys.executable and not variables.get("THZREPRO_PYTHON"):
        variables["THZREPRO_PYTHON"] = sys.executable
    return variables


def _named_command(tool: Path) -> list[str]:
    if not tool.is_file():
        raise FileNotFoundError(f"THZREPRO_TOOL names {tool}, which is not a file.")
    if tool.suffix.lower() != ".dll":
        return [str(tool)]
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        raise FileNotFoundError(f"THZREPRO_TOOL names {tool}, which needs dotnet, and there is none on the PATH.")
    return [dotnet, str(tool)]

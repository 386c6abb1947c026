"""What the package's tests share. THZREPRO_TOOL names the built tool, and PYTHONPATH has src/Python."""

import os
import subprocess
import tempfile
import unittest
import warnings
from typing import Any

import numpy as np
from thzrepro import _tool

TINY = {"antennas": 8, "trials": 3, "sweep": {"snr_db": [0, 10]}, "series": [{"method": ["omp", "ls"]}]}


def tool(line: str) -> str:
    """Runs the tool as a process of its own, and returns what it prints."""
    return subprocess.run([*_tool.command(), *line.split()], check=True, capture_output=True, text=True).stdout


def least_squares(Y: Any, F: Any, W: Any) -> Any:
    return np.linalg.pinv(W.conj().T) @ Y @ np.linalg.pinv(F)


class InFolder(unittest.TestCase):
    """Each test works in an empty folder, and fails on a warning that it does not expect."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.simplefilter("error", UserWarning)

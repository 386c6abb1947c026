"""The process behind the calls. These tests read Linux's /proc."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import thzrepro
from support import TINY, InFolder, least_squares

# This only turns a hang into a failure.
MOST_SECONDS = 120

KILLED_PARENT = """
import os, sys, thzrepro
data = thzrepro.channels("fig2b", trial=0)
if os.fork() == 0:
    sys.stdin.read()
    os._exit(0)
print("ready", flush=True)
thzrepro.estimate(data.Y, data.F, data.W, 0.1, method="bl", bl_iterations=100000, bl_tolerance=0)
"""


def tools_of(parent: int) -> list[int]:
    """The running processes of the tool that a process has started."""
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            is_child = f"PPid:\t{parent}\n" in (folder / "status").read_text()
            if is_child and (folder / "cmdline").read_bytes().endswith(b"serve\0"):
                found.append(int(folder.name))
        except OSError:
            continue
    return found


def state_of(process: int) -> str:
    """R while any thread computes, S while all wait, and Z once it has ended."""
    try:
        states = {path.read_text().rsplit(") ")[1][0] for path in Path(f"/proc/{process}/task").glob("*/stat")}
    except OSError:
        return "?"
    return min(states, default="Z")


def wait_until(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + MOST_SECONDS
    while not condition():
        assert time.monotonic() < deadline, "What the test waits for did not happen."
        time.sleep(0.01)


def k_at(step: int) -> float:
    return float(thzrepro.absorption(3e11 + step * 1e9).k_per_m)


class ProcessTests(InFolder):
    def setUp(self) -> None:
        super().setUp()
        self.expected = [k_at(step) for step in range(40)]
        (self.tool,) = tools_of(os.getpid())

    def test_one_process_without_a_socket_serves_calls_and_refusals(self) -> None:
        with self.assertRaises(ValueError):
            thzrepro.absorption(-1)
        thzrepro.channels(TINY)

        # The first three descriptors are pipes, or what this process was given.
        opened = [os.path.realpath(path) for path in Path(f"/proc/{self.tool}/fd").iterdir() if int(path.name) > 2]
        given = os.path.basename(os.path.realpath(f"/proc/{self.tool}/fd/2"))
        self.assertEqual([self.tool], tools_of(os.getpid()))
        self.assertEqual([], [path for path in opened if "socket:" in path and not path.endswith(given)])

    def test_threads_get_their_own_results_and_leave_one_process(self) -> None:
        with ThreadPoolExecutor(8) as threads:
            self.assertEqual(self.expected, list(threads.map(k_at, range(40))))

        self.assertEqual(1, len(tools_of(os.getpid())))

    def test_a_function_may_wait_for_a_thread_that_calls_the_package(self) -> None:
        found = set()

        def estimate(Y: Any, F: Any, W: Any) -> Any:
            with ThreadPoolExecutor(1) as threads:
                found.add(threads.submit(k_at, 0).result(MOST_SECONDS))
            return least_squares(Y, F, W)

        thzrepro.run(TINY, add={"mine": estimate}, progress=False)

        self.assertEqual({self.expected[0]}, found)
        self.assertEqual(1, len(tools_of(os.getpid())))

    def test_forked_children_get_their_own_process_and_leave_the_parents_alone(self) -> None:
        with multiprocessing.get_context("fork").Pool(2) as children:
            self.assertEqual(self.expected, children.map(k_at, range(40)))

        self.assertEqual(self.expected[0], k_at(0))
        self.assertEqual([self.tool], tools_of(os.getpid()))

    def test_ctrl_c_stops_an_endless_estimate_and_the_next_call_works(self) -> None:
        data = thzrepro.channels("fig2b", trial=0)
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()

        with self.assertRaises(KeyboardInterrupt):
            thzrepro.estimate(data.Y, data.F, data.W, 0.1, method="bl", bl_iterations=100_000, bl_tolerance=0)

        self.assertEqual([], tools_of(os.getpid()))
        self.assertEqual(self.expected[0], k_at(0))

    def test_ctrl_c_in_a_function_keeps_the_finished_trials_of_the_other_series(self) -> None:
        calls = []

        def interrupted(Y: Any, F: Any, W: Any) -> Any:
            calls.append(Y)
            if len(calls) == 5:
                signal.raise_signal(signal.SIGINT)
            return least_squares(Y, F, W)

        with self.assertRaises(KeyboardInterrupt):
            thzrepro.run(TINY, add={"mine": interrupted}, out="out", threads=1, progress=False)
        result = thzrepro.run(TINY, out="out", progress=False)

        self.assertIn("computing 1 trial, with 2 already stored", " ".join(result.notes))

    def test_a_process_that_was_killed_is_replaced(self) -> None:
        def kill(Y: Any, F: Any, W: Any) -> Any:
            os.kill(self.tool, signal.SIGKILL)
            return least_squares(Y, F, W)

        with self.assertRaisesRegex(thzrepro.WorkFailedError, "ended with status -9"):
            thzrepro.run(TINY, add={"mine": kill}, progress=False)

        self.assertEqual(self.expected[0], k_at(0))

    def test_a_busy_process_ends_with_a_killed_parent_whose_forked_child_lives_on(self) -> None:
        command = [sys.executable, "-c", KILLED_PARENT]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
            assert parent.stdout is not None
            parent.stdout.readline()
            (tool,) = tools_of(parent.pid)
            wait_until(lambda: state_of(tool) == "R")

            parent.kill()

            wait_until(lambda: state_of(tool) == "Z")

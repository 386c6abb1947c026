"""The tool's process, which stays behind the calls.

Threads take turns with it. A call that would have to wait for a long one, or for the run whose function makes it, gets
a further process. When all calls have ended, only one process stays.
"""

from __future__ import annotations

import atexit
import os
import subprocess
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from io import BufferedReader, BufferedWriter
from typing import Any, cast

from . import _messages, _tool
from ._errors import WorkFailedError

SECONDS_TO_WAIT_FOR_TURN = 1.0
SECONDS_TO_STOP = 3.0


class Process:
    """One process of the tool. It ends when its input closes, which the system sees to however this program ends."""

    def __init__(self) -> None:
        # In a session of its own it misses the terminal's Ctrl-C. Without diagnostics, .NET opens no socket.
        self._process = subprocess.Popen(
            [*_tool.command(), "serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**_tool.environment(), "DOTNET_EnableDiagnostics": "0"},
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._requests = cast(BufferedWriter, self._process.stdin)
        self._replies = cast(BufferedReader, self._process.stdout)

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def send(self, texts: Sequence[str], arrays: Sequence[Any]) -> None:
        try:
            _messages.send(self._requests, texts, arrays)
        except OSError:
            raise self._ended() from None

    def receive(self) -> tuple[list[str], list[Any]]:
        message = _messages.receive(self._replies)
        if message is None:
            raise self._ended()
        return message

    def close_pipes(self) -> None:
        """Leaves the buffers alone, since they may hold half a message, and another thread may have locked them."""
        for pipe in (self._requests, self._replies):
            with suppress(OSError):
                pipe.raw.close()

    def end(self) -> None:
        """Stops any work, and waits until the process has gone."""
        self.close_pipes()
        try:
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(SECONDS_TO_STOP)
        finally:
            self._process.kill()
            self._process.wait()

    def _ended(self) -> WorkFailedError:
        self.end()
        return WorkFailedError(
            f"The tool's process ended with status {self._process.returncode}. It may have been killed, or run out of "
            "memory. Finished trials are kept, and the next call starts a new process."
        )


class Pool:
    """The processes of this program."""

    def __init__(self) -> None:
        self._start_empty()

    def _start_empty(self) -> None:
        # Ctrl-C can come between a condition's own lock and its with block, but not so with a plain lock.
        self._lock = threading.RLock()
        self._turns = threading.Condition(self._lock)
        self._idle: list[Process] = []
        self._thread_of_busy: dict[Process, int] = {}

    @contextmanager
    def borrow(self) -> Iterator[Process]:
        """A process for one call. An exception, such as that of Ctrl-C, ends the process and so its work."""
        process = self._take()
        try:
            yield process
        except BaseException:
            try:
                process.end()
            finally:
                self._release(process, is_usable=False)
            raise
        self._release(process, is_usable=True)

    def end_all(self) -> None:
        for process in [*self._idle, *self._thread_of_busy]:
            process.end()

    def before_fork(self) -> None:
        """A process that is just being started has pipes that the child could not find."""
        self._lock.acquire()

    def after_fork_in_parent(self) -> None:
        self._lock.release()

    def after_fork_in_child(self) -> None:
        """The child must not use its parent's processes, nor keep them alive by holding their pipes."""
        for process in [*self._idle, *self._thread_of_busy]:
            process.close_pipes()

            # It is not the child's own, so this marks it as ended.
            process.is_alive()
        self._start_empty()

    def _take(self) -> Process:
        thread = threading.get_ident()
        with self._lock:
            is_nested = thread in self._thread_of_busy.values()
            while not self._idle and self._thread_of_busy and not is_nested:
                if not self._turns.wait(SECONDS_TO_WAIT_FOR_TURN):
                    break

            while self._idle and not self._idle[-1].is_alive():
                self._idle.pop().end()
            process = self._idle.pop() if self._idle else Process()
            self._thread_of_busy[process] = thread
            return process

    def _release(self, process: Process, is_usable: bool) -> None:
        with self._lock:
            self._thread_of_busy.pop(process, None)
            if is_usable:
                self._idle.append(process)
            while len(self._idle) > 1 and not self._thread_of_busy:
                self._idle.pop(0).end()
            self._turns.notify_all()


pool = Pool()
atexit.register(pool.end_all)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=pool.before_fork, after_in_parent=pool.after_fork_in_parent, after_in_child=pool.after_fork_in_child
    )

"""The messages between the tool and Python, in the format that Message.cs describes.

The tool's workers get a copy of this file, so it imports nothing from the package.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import IO, Any

import numpy as np

REAL, COMPLEX, INTEGER = range(3)
BYTES_OF_NUMBER = 8


def receive(pipe: IO[bytes]) -> tuple[list[str], list[Any]] | None:
    """The texts and arrays of the next message, or None at the end. An array without axes comes as a plain number."""
    head = pipe.read(BYTES_OF_NUMBER)
    if len(head) < BYTES_OF_NUMBER:
        return None
    size = BYTES_OF_NUMBER * int(np.frombuffer(head)[0])
    body = pipe.read(size)
    if len(body) < size:
        return None

    reader = _Reader(body)
    texts = [reader.take_text() for _ in range(reader.take_count())]
    arrays = [reader.take_array() for _ in range(reader.take_count())]
    return texts, arrays


def send(pipe: IO[bytes], texts: Sequence[str], arrays: Sequence[Any]) -> None:
    """Writes one message. Each array keeps its shape, and stays real if it is real."""
    parts: list[Any] = [[0, len(texts)]]
    for text in texts:
        letters = np.frombuffer(text.encode(errors="replace"), dtype=np.uint8)
        parts += [[letters.size], letters]

    parts.append([len(arrays)])
    for array in map(np.asarray, arrays):
        values = array.ravel(order="F")
        layout = [array.ndim, *array.shape, array.size]
        if array.dtype.kind == "c":
            parts += [[COMPLEX, *layout], values.real, values.imag]
        else:
            parts += [[REAL, *layout], values]

    numbers = np.concatenate(parts).astype(float, copy=False)
    numbers[0] = numbers.size - 1
    pipe.write(numbers.tobytes())
    pipe.flush()


class _Reader:
    """Takes the numbers of one message in turn."""

    def __init__(self, body: bytes) -> None:
        self.numbers = np.frombuffer(body)
        self.position = 0

    def take(self, count: int) -> Any:
        self.position += count
        return self.numbers[self.position - count : self.position]

    def take_count(self) -> int:
        self.position += 1
        return int(self.numbers[self.position - 1])

    def take_text(self) -> str:
        letters: bytes = self.take(self.take_count()).astype(np.uint8).tobytes()
        return letters.decode()

    def take_array(self) -> Any:
        kind = self.take_count()
        shape = [self.take_count() for _ in range(self.take_count())]
        count = self.take_count()
        values = self.take(count).astype((float, complex, int)[kind])
        if kind == COMPLEX:
            values.imag = self.take(count)
        return values.reshape(shape, order="F").copy() if shape else values.item()

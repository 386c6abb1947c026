"""The messages between the tool and Python, in the format that Message.cs describes.

The tool's workers get a copy of this file, so it imports nothing from the package.
"""

from __future__ import annotations

import struct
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
    size = BYTES_OF_NUMBER * int(struct.unpack("d", head)[0])
    body = pipe.read(size)
    if len(body) < size:
        return None

    reader = _Reader(body)
    texts = [reader.take_text() for _ in range(reader.take_count())]
    arrays = [reader.take_array() for _ in range(reader.take_count())]
    return texts, arrays


def send(pipe: IO[bytes], texts: Sequence[str], arrays: Sequence[Any]) -> None:
    """Writes one message. Each array keeps its shape, and stays real if it is real."""
    head = [len(texts)]
    for text in texts:
        letters = text.encode(errors="replace")
        head += [len(letters), *letters]

    parts = [_packed([*head, len(arrays)])]
    for array in map(np.asarray, arrays):
        is_complex = array.dtype.kind == "c"
        parts.append(_packed([COMPLEX if is_complex else REAL, array.ndim, *array.shape, array.size]))
        for values in (array.real, array.imag) if is_complex else (array,):
            parts.append(values.astype(float, copy=False).tobytes(order="F"))

    count = sum(map(len, parts)) // BYTES_OF_NUMBER
    pipe.write(b"".join([_packed([count]), *parts]))
    pipe.flush()


def _packed(counts: list[int]) -> bytes:
    return struct.pack(f"{len(counts)}d", *counts)


class _Reader:
    """Takes the numbers of one message in turn."""

    def __init__(self, body: bytes) -> None:
        self.body = body
        self.position = 0

        # Python reads a few numbers faster than NumPy does.
        self.numbers = memoryview(body).cast("d")

    def take_number(self) -> float:
        self.position += 1
        return self.numbers[self.position - 1]

    def take_count(self) -> int:
        return int(self.take_number())

    def take_values(self, shape: list[int], count: int) -> Any:
        start = BYTES_OF_NUMBER * self.position
        self.position += count
        return np.ndarray(shape, float, self.body, start, order="F")

    def take_text(self) -> str:
        count = self.take_count()
        letters: bytes = self.take_values([count], count).astype(np.uint8).tobytes()
        return letters.decode()

    def take_array(self) -> Any:
        kind = self.take_count()
        shape = [self.take_count() for _ in range(self.take_count())]
        count = self.take_count()
        if not shape and kind == REAL:
            return self.take_number()

        values = self.take_values(shape, count).astype((float, complex, int)[kind], order="C")
        if kind == COMPLEX:
            values.imag = self.take_values(shape, count)
        return values if shape else values.item()

"""The values that hold several arrays."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Arrays(dict[str, Any]):
    """The variables that the tool would write into a file: found.H is found["H"].

    A variable without axes is a plain number. `notes` has what the tool said, such as how it read the axes.
    """

    notes: tuple[str, ...] = ()

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"There is no variable {name}. There are: {', '.join(self)}.")
        return self[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        variables = ", ".join(f"{name}: {np.shape(value) or value}" for name, value in self.items())
        return f"Arrays({variables})"


class Transceiver(NamedTuple):
    """The stages of the precoder F and the combiner W, in the order in which a design returns them."""

    F_RF: NDArray[np.complex128]
    F_BB: NDArray[np.complex128]
    W_RF: NDArray[np.complex128]
    W_BB: NDArray[np.complex128]

"""The calls that work on one link: its channel estimate, its transceiver and its air."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _added
from ._added import Added, File, Function
from ._arrays import Arrays, Transceiver
from ._exchange import exchange
from ._request import Request, text_of

CALLS_FOR_ONE_CHECK = 16

_calls_of_line: Counter[object] = Counter()


def estimate(
    Y: ArrayLike,
    F: ArrayLike,
    W: ArrayLike,
    noise_variance: ArrayLike | None = None,
    *,
    method: File | Function = "adaptive",
    axes: str | Sequence[str] | None = None,
    grid: int | str | Sequence[int | str] | None = None,
    beams_per_slot: float | str | None = None,
    normalize: bool = False,
    set: Mapping[str, object] | None = None,
    add: Added | None = None,
    threads: int | None = None,
    plot: File | None = None,
    out: File | None = None,
    **more: Any,
) -> Arrays:
    """Estimates the channel from the pilots Y = Wᴴ (H F + noise), as `thzrepro estimate` does.

    The method is one of ours, or a file or function of yours.

    Further keywords are the variables of a file of measurements, such as rx_shape=(4, 4) and frequencies, and the
    method's settings, such as bl_iterations=200. The result has H, and the rays if the method finds them.
    """
    request = Request("estimate")
    if callable(method):
        method, add = "mine", {"mine": method}
    if "." in text_of(method):
        _added.describe_environment(request)
    else:
        _added.describe(request, add)
    request.keywords({"Y": Y, "F": F, "W": W, "noise_variance": noise_variance, **more})
    request.options(method=text_of(method), axes=axes, grid=grid, threads=threads, plot=plot, out=out)
    if beams_per_slot is not None:
        request.options(beams_per_slot=text_of(beams_per_slot).replace("inf", "all"))
    request.flags(normalize=normalize)
    if _may_trust_axes(request.arrays):
        request.note("axes", "trusted")
    request.settings(set)
    return exchange(request).variables()


def design(
    H: ArrayLike, noise_variance: float, streams: int = 2, *, design: str = "beamspace", **more: Any
) -> Transceiver:
    """Makes a precoder and a combiner for H, which is receive antennas × transmit antennas, and then subcarriers.

    Further keywords are the variables that a design of your own gets, such as rf_chains=8, rx_shape=(4, 4) and
    frequencies, and the settings of designs, such as phase_bits=3. Each end has 4 RF chains unless you say otherwise.
    """
    request = Request("design")
    request.keywords({"H": H, "noise_variance": noise_variance, "streams": streams, "design": design, **more})
    return Transceiver(**exchange(request).variables())


def absorption(
    frequency: ArrayLike,
    *,
    temperature: float | str | None = None,
    pressure: float | str | None = None,
    water: float | str | None = None,
    model: str | None = None,
    set: Mapping[str, object] | None = None,
    lines: File | None = None,
    columns: str | Sequence[str] | None = None,
    gas_of_lines: str | None = None,
    plot: File | None = None,
) -> Arrays:
    """The molecular absorption coefficient, as `thzrepro absorption` gives it: frequency_hz and k_per_m.

    Numbers are in Hz, K and Pa, and text has its unit, as in "0.1THz:1THz:5GHz" or "50 %RH". For numbers, the results
    have the shape of `frequency`.
    """
    frequencies = np.asarray(frequency, dtype=object)
    request = Request("absorption")
    request.options(frequency=[_with_unit(each, "Hz") for each in frequencies.flat])
    request.options(temperature=_with_unit(temperature, "K"), pressure=_with_unit(pressure, "Pa"), water=water)
    request.options(model=model, lines=lines, columns=columns, gas_of_lines=gas_of_lines, plot=plot)
    request.settings(set)
    spectrum = exchange(request).variables()
    if not any(isinstance(each, str) for each in frequencies.flat):
        for name, values in spectrum.items():
            spectrum[name] = values.reshape(frequencies.shape) if frequencies.shape else values.item()
    return spectrum


def _may_trust_axes(arrays: list[Any]) -> bool:
    """The search for a likelier order of Y's axes takes longer than a small estimate, and only gives a warning.

    Python shows a line's warning once anyway. So a loop has its first calls checked, and then one now and then.
    """
    caller = sys._getframe(2)
    line = (caller.f_code.co_filename, caller.f_lineno, *(array.shape for array in arrays))
    _calls_of_line[line] += 1
    rounds, place = divmod(_calls_of_line[line], CALLS_FOR_ONE_CHECK)
    return rounds > 0 and place > 0


def _with_unit(value: object, unit: str) -> object:
    return value if value is None or isinstance(value, str) else f"{text_of(value)} {unit}"

"""The calls that take and return arrays."""

import pickle
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import thzrepro
from support import TINY, InFolder, least_squares, tool


def bits_of(variables: Mapping[str, Any]) -> dict[str, object]:
    return {name: (np.shape(value), np.asarray(value).tobytes()) for name, value in variables.items()}


def spectral_efficiency(H: Any, link: thzrepro.Transceiver, noise_variance: float) -> float:
    precoder, combiner = link.F_RF @ link.F_BB, link.W_RF @ link.W_BB
    gain = combiner.conj().T @ H @ precoder
    streams = precoder.shape[1]
    noise = streams * noise_variance * combiner.conj().T @ combiner
    return float(np.log2(np.linalg.det(np.eye(streams) + np.linalg.solve(noise, gain @ gain.conj().T)).real))


class ArrayTests(InFolder):
    def setUp(self) -> None:
        super().setUp()
        self.data = thzrepro.channels("fig2b", trial=0, at=10)
        self.pilots = {name: self.data[name] for name in ("Y", "F", "W", "noise_variance")}

    def test_channels_and_estimates_have_the_bits_of_the_tools_files(self) -> None:
        tool("channels fig2b --trials 2 --at 10 --set subcarriers=2 --set bandwidth=10GHz --out data.npz")
        tool("estimate data.npz --method adaptive --out rays.npz")
        tool("estimate data.npz --method bl --grid 18,20 --set bl_iterations=3 --out grid.npz")

        data = thzrepro.channels("fig2b", trials=2, at=10, set={"subcarriers": 2, "bandwidth": "10 GHz"})
        given = {name: value for name, value in data.items() if name != "H" and not name.startswith("ray_")}
        rays = thzrepro.estimate(**given, method="adaptive")
        on_grid = thzrepro.estimate(**given, method="bl", grid=(18, 20), bl_iterations=3)
        shorter = thzrepro.estimate(**given, method="bl", grid=(18, 20), set={"bl_iterations": 2})

        for file, variables in {"data": data, "rays": rays, "grid": on_grid}.items():
            with np.load(f"{file}.npz") as written:
                self.assertEqual(bits_of(written), bits_of(variables))
        self.assertNotEqual(bits_of(on_grid), bits_of(shorter))

    def test_the_order_in_memory_changes_nothing_and_the_result_is_the_callers_own(self) -> None:
        expected = thzrepro.estimate(**self.pilots, method="omp")
        strided = np.repeat(self.data.W, 2, axis=1)[:, ::2].astype(">c16")

        found = thzrepro.estimate(
            np.asfortranarray(self.data.Y), self.data.F.tolist(), strided, self.data.noise_variance, method="omp"
        )

        self.assertEqual(bits_of(expected), bits_of(pickle.loads(pickle.dumps(found))))
        self.assertTrue(found.H.flags.writeable)
        self.assertIn("Read Y as rx × tx", found.notes[0])

    def test_a_function_can_be_the_method(self) -> None:
        found = thzrepro.estimate(**self.pilots, method=least_squares)

        np.testing.assert_allclose(found.H, thzrepro.estimate(**self.pilots, method="ls").H, atol=1e-12)

    def test_a_design_is_the_one_that_a_figure_makes(self) -> None:
        settings: dict[str, Any] = {"rf_chains": 2, "phase_bits": 3, "design": "somp"}
        experiment = {"metric": "ase", "trials": 1, "sweep": {"snr_db": [0]}, "series": [{"method": "perfect"}]}
        row = thzrepro.run(experiment, set=settings, progress=False).rows[0]
        H = thzrepro.channels(experiment, set={"rf_chains": 2}, trial=0).H

        link = thzrepro.design(H, 1, **settings)
        by_step = thzrepro.design(H, 1, rf_chains=2, phase_step=np.pi / 4, H_transmitter=H, design="somp")

        self.assertAlmostEqual(row["ase"], spectral_efficiency(H, link, 1), places=4)
        self.assertEqual(bits_of(link._asdict()), bits_of(by_step._asdict()))

    def test_a_design_over_a_band_shares_its_analog_stages(self) -> None:
        data = thzrepro.channels(TINY, trial=0, set={"subcarriers": 3, "bandwidth": "30 GHz", "tx_antennas": 16})

        link = thzrepro.design(data.H, 0.1, streams=1, frequencies=data.frequencies, rx_rf_chains=2)

        self.assertEqual([(16, 4, 3), (4, 1, 3), (8, 2, 3), (2, 1, 3)], [stage.shape for stage in link])
        np.testing.assert_array_equal(link.F_RF[..., 0], link.F_RF[..., 2])

    def test_absorption_has_the_tools_values_in_the_shape_of_its_frequencies(self) -> None:
        lines = tool("absorption --frequency 557GHz,0.3THz --temperature 280K --water 0.005").split()

        spectrum = thzrepro.absorption(np.array([[557e9], [3e11]]), temperature=280, water=0.005)

        self.assertEqual([line.split(",")[1] for line in lines[1:]], [f"{k:.6g}" for k in spectrum.k_per_m[:, 0]])
        self.assertIsInstance(thzrepro.absorption(3e11).k_per_m, float)
        self.assertEqual([1e11, 2e11, 3e11], list(thzrepro.absorption("0.1THz:0.3THz:0.1THz").frequency_hz))

    def test_bad_input_raises_the_tools_message(self) -> None:
        def estimate(**changes: Any) -> object:
            return thzrepro.estimate(**{**self.pilots, **changes})

        H = self.data.H
        cases: dict[str, Callable[[], object]] = {
            "Did you mean adaptive": lambda: estimate(method="adaptiv"),
            "no keyword rx_shap. Did you mean rx_shape": lambda: estimate(rx_shap=(4, 4)),
            "rx_shape is .4x4., but must be a number": lambda: estimate(rx_shape="4x4"),
            "Each slice of Y must be 12 × 12": lambda: estimate(Y=self.data.Y[:5]),
            "NaN": lambda: estimate(Y=self.data.Y * np.nan),
            "noise_variance is missing": lambda: estimate(noise_variance=None, method="bl"),
            "bl_iterations is not a setting of omp": lambda: estimate(method="omp", bl_iterations=3),
            "must be an array of numbers": lambda: estimate(F=[{}]),
            "masked": lambda: estimate(Y=np.ma.masked_all((12, 12))),
            "streams": lambda: thzrepro.design(H, 0.1, streams=5),
            "H is a vector of 16": lambda: thzrepro.design(H[0], 0.1),
            "infinite": lambda: thzrepro.design(np.full((4, 4), np.inf), 0.1),
            "one for each slice": lambda: thzrepro.design(H, 0.1, frequencies=[1e11, 2e11]),
            "no keyword snr_db": lambda: thzrepro.design(H, 0.1, snr_db=3),
            "Give feedback_entries": lambda: thzrepro.design(H, 0.1, H_transmitter=2 * H),
            "H is .* GB, but": lambda: thzrepro.channels("fig2b", trials=10**6),
            'method is "none"': lambda: estimate(method=None),
            "frequency": lambda: thzrepro.absorption(-1),
            "Did you mean rays": lambda: thzrepro.channels("fig2b", set={"rais": 2}),
        }
        for message, call in cases.items():
            with self.subTest(message), self.assertRaisesRegex(thzrepro.BadInputError, message):
                call()

    def test_a_warning_is_a_python_warning_at_the_callers_line(self) -> None:
        with self.assertWarnsRegex(thzrepro.ToolWarning, "Add --normalize") as caught:
            thzrepro.estimate(self.data.Y * 1e-6, self.data.F, self.data.W, 1e-13, method="bl")

        self.assertEqual(__file__, caught.filename)

    def test_a_loop_is_told_of_swapped_axes_even_if_they_show_only_late(self) -> None:
        data = thzrepro.channels("fig2b", trial=0, at=20, set={"pilot_design": "random-signs"})

        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            for Y in [data.Y] * 20 + [data.Y.T] * 16:
                thzrepro.estimate(Y, data.F, data.W, method="ls", beams_per_slot=data.beams_per_slot)

        self.assertEqual(["--axes tx,rx" in str(warning.message) for warning in caught], [True])

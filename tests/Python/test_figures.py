"""The calls that run, verify and cite figures."""

import contextlib
import inspect
import io
import json
import random
import runpy
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any
from unittest import mock

import numpy as np
import thzrepro
from support import TINY, InFolder, least_squares, tool
from thzrepro._progress import Progress

SAMPLE = Path(__file__).resolve().parents[2] / "samples" / "package" / "calls.py"


def run(experiment: Any = TINY, **options: Any) -> thzrepro.Result:
    return thzrepro.run(experiment, **{"out": "out", "progress": False, **options})


def values_of(result: thzrepro.Result, method: str) -> list[float]:
    return [row["nmse_db"] for row in result.rows if row["method"] == method]


class FigureTests(InFolder):
    def test_a_dict_and_a_file_give_the_tools_files_and_words(self) -> None:
        lines = ["antennas = 8", "trials = 3", "sweep = { snr_db = [0, 10] }", 'series = [{ method = ["omp", "ls"] }]']
        Path("tiny.toml").write_text("\n".join(lines))
        tool("run tiny.toml --seed 7 --set rays=2 --out tool")

        of_dict = run({**TINY, "sweep": {"snr_db": np.array([0.0, 10.0])}}, name="tiny", seed=7, set={"rays": 2})
        of_file = run(Path("tiny.toml"), seed=7, set={"rays": 2}, out="other")

        for result in (of_dict, of_file):
            self.assertEqual(Path("tool/tiny.csv").read_text(), result.csv)
            self.assertEqual(Path("tool/tiny.json").read_text(), result.manifest.read_text())
            self.assertEqual(Path("tool/tiny.png").read_bytes(), result._repr_png_()[0])
        self.assertEqual(tool("cite tool/tiny.json").strip(), thzrepro.cite(of_dict))
        self.assertIn("byte for byte", thzrepro.verify(of_dict, progress=False))
        self.assertEqual([], of_dict.not_citable)

    def test_rows_have_numbers_and_keep_the_users_text(self) -> None:
        result = run({**TINY, "series": [{"method": "ls", "label": "=1"}, {"method": "omp", "label": "5"}]})

        self.assertEqual(["=1", "=1", "5", "5"], [row["series"] for row in result.rows])
        self.assertEqual((10, 3), (result.rows[1]["snr_db"], result.rows[1]["trials"]))
        with mock.patch.dict(sys.modules, pandas=None), self.assertRaisesRegex(ImportError, "needs pandas"):
            result.to_pandas()

    def test_a_closure_is_computed_anew_while_the_other_series_and_the_store_stay(self) -> None:
        scale = 1.0
        add = {"mine": lambda Y, F, W: scale * least_squares(Y, F, W)}
        first = run(add=add)
        files = sorted(Path("out").rglob("*"))

        scale = 0.0
        second = run(add=add)

        self.assertEqual(values_of(first, "ls"), values_of(first, "mine"))
        self.assertEqual([0, 0], values_of(second, "mine"))
        self.assertIn("computing 3 trials of 2 of its 6 points", " ".join(second.notes))
        self.assertEqual(files, sorted(Path("out").rglob("*")))
        with self.assertRaisesRegex(thzrepro.BadInputError, "belongs to a later run"):
            thzrepro.cite(first)

    def test_everything_says_that_a_function_is_not_citable(self) -> None:
        remark = "The points that use mine are not citable"
        result = run(add={"mine": least_squares})

        self.assertEqual(["mine"], result.not_citable)
        self.assertIn(remark, " ".join(result.notes))
        self.assertIn(remark, json.loads(result.manifest.read_text())["not_citable"])
        self.assertIn(remark, thzrepro.cite(result))
        self.assertIn(remark, thzrepro.verify(result, add={"mine": least_squares}, progress=False))
        with self.assertRaisesRegex(thzrepro.BadInputError, 'give add={"mine": ...} in Python'):
            thzrepro.verify(result)
        with self.assertRaisesRegex(thzrepro.WorkFailedError, "differs"):
            thzrepro.verify(result, add={"mine": lambda Y, F, W: 2 * least_squares(Y, F, W)}, progress=False)

    def test_a_run_keeps_its_routine_lines_and_a_program_hears_once_what_is_not_citable(self) -> None:
        with contextlib.redirect_stderr(io.StringIO()) as said:
            result = run(add={"quiet": least_squares}, progress=True)
            run(add={"quiet": least_squares}, progress=True)

        self.assertEqual(1, said.getvalue().count("quiet are not citable"))
        for routine in ("computing", "median time", "wrote", "Received SNR"):
            self.assertNotIn(routine, said.getvalue())
            self.assertIn(routine, " ".join(result.notes))

    def test_a_function_has_no_median_time_since_it_waits_for_its_turn(self) -> None:
        (times,) = (note for note in run(add={"mine": least_squares}).notes if "median time" in note)

        self.assertRegex(times, r"one thread: OMP: [^;]*; LS: [^;]*s\.$")

    def test_the_cited_call_finds_its_manifest(self) -> None:
        result = run(add={"mine": least_squares}, name="snr")

        self.assertIn('thzrepro.verify("out/snr.json", add=', thzrepro.cite(result))

    def test_the_package_has_the_tools_version(self) -> None:
        self.assertEqual(tool("--version").strip(), thzrepro.__version__)

    def test_a_file_takes_the_name_of_its_key_and_is_stored_and_citable(self) -> None:
        source = inspect.getsource(least_squares).replace("least_squares", "estimate")
        Path("saved.py").write_text(f"from typing import Any\nimport numpy as np\n{source}")

        first = run(add={"mine": "saved.py"}, threads=1)
        second = run(add={"mine": "saved.py"}, threads=1)

        self.assertEqual(values_of(first, "ls"), values_of(first, "mine"))
        self.assertNotIn("computing", " ".join(second.notes))
        self.assertEqual([], second.not_citable)
        self.assertIn('add={"mine": "saved.py"}', thzrepro.cite(second))

    def test_a_part_may_have_several_functions_and_they_may_call_the_package(self) -> None:
        def estimate(Y: Any, F: Any, W: Any, noise_variance: float) -> Any:
            return thzrepro.estimate(Y, F, W, noise_variance, method="ls").H

        def design(H: Any, noise_variance: float, streams: int) -> thzrepro.Transceiver:
            return thzrepro.design(H, noise_variance, streams, design="somp")

        experiment = {**TINY, "metric": "ase", "series": [{"method": "ls", "design": "somp"}]}
        rates = [row["ase"] for row in run(experiment, add={"mine": [estimate, design]}).rows]

        self.assertEqual(rates[:2], rates[2:])

    def test_own_parameters_pass_through_set_and_the_dict(self) -> None:
        def shrunk(Y: Any, F: Any, W: Any, noise_variance: float, scale: float = 1.0) -> Any:
            return scale * least_squares(Y, F, W)

        add = {"mine": shrunk}
        swept = run({**TINY, "sweep": {"mine.scale": [0, 1]}, "series": [{"method": ["mine", "ls"]}]}, add=add)
        in_series = run({**TINY, "series": [{"method": "mine", "mine.scale": 0}, {"method": "ls"}]}, add=add)
        by_set = run(add=add, set={"mine.scale": 0})

        self.assertEqual([0, values_of(swept, "ls")[1]], values_of(swept, "mine"))
        self.assertEqual([0, 1], [row["mine.scale"] for row in swept.rows[:2]])
        self.assertEqual([0, 0, 0, 0], values_of(in_series, "mine") + values_of(by_set, "mine"))

    def test_every_step_may_be_a_closure_and_none_is_stored(self) -> None:
        level = 1.0
        add = {
            "flat": {"channel": lambda rng: np.full((8, 8), level)},
            "mean": {"prepare": lambda H: H.mean(axis=-1), "estimate": lambda Y, prepared: prepared},
            "corner": {"metric": lambda H, H_estimate: H_estimate[0, 0].real},
        }
        experiment = {**TINY, "source": "flat", "metric": "corner", "training_channels": 4}
        experiment["series"] = [{"method": ["mean", "ls"]}]
        first = run(experiment, add=add)

        level = 5.0
        second = run(experiment, add=add)

        self.assertEqual((1, 5), (first.rows[0]["corner"], second.rows[0]["corner"]))
        self.assertNotEqual(first.rows[-1]["corner"], second.rows[-1]["corner"])
        self.assertEqual(["flat", "mean", "corner"], second.not_citable)

    def test_global_generators_repeat_in_a_function_and_are_restored_for_the_program(self) -> None:
        def guess(Y: Any) -> Any:
            return np.random.randn(8, 8) * random.random()

        first = run(add=guess)
        np.random.seed(1)
        random.seed(1)
        second = run(add=guess)

        self.assertEqual(values_of(first, "guess"), values_of(second, "guess"))
        self.assertEqual(np.random.RandomState(1).rand(), np.random.rand())
        self.assertEqual(random.Random(1).random(), random.random())

    def test_a_functions_exception_comes_back_with_its_traceback(self) -> None:
        def broken(Y: Any) -> Any:
            raise KeyError("no weights")

        try:
            run(add={"mine": broken})
            self.fail("Nothing was raised.")
        except KeyError as error:
            self.assertEqual("broken", traceback.extract_tb(error.__traceback__)[-1].name)
        with self.assertRaisesRegex(thzrepro.WorkFailedError, 'series "mine".*return statement'):
            run(add={"mine": lambda Y: None})

    def test_bad_input_is_refused_before_any_work(self) -> None:
        cases: dict[str, Callable[[], object]] = {
            'no key "antenas". Did you mean antennas': lambda: run({"antenas": 8}),
            "Did you mean fig2b": lambda: run("fig2bb"),
            "paper is several figures.*fig2a": lambda: run("paper"),
            "fig1 is a diagram with no table": lambda: run("fig1"),
            "flat has no place": lambda: run(add={"flat": {"channel": lambda rng: np.ones((8, 8))}}),
            "A figure's name": lambda: run(name="../up"),
            "takes a function": lambda: run(add={"mine": 5}),
            "two functions of one name": lambda: run(add={"mine": [lambda Y: Y, lambda H: H]}),
            "never gets the true channel": lambda: run(add={"mine": lambda Y, H: H}),
            "Give it as add": lambda: run({"series": [{"method": least_squares}]}),
            "no such file": lambda: thzrepro.cite("missing.json"),
        }
        for message, call in cases.items():
            with self.subTest(message), self.assertRaisesRegex(thzrepro.BadInputError, message):
                call()
        self.assertEqual([], list(Path().iterdir()))

    def test_a_notebook_gets_one_line_of_progress_that_is_overwritten(self) -> None:
        with mock.patch.dict(sys.modules, ipykernel=None), contextlib.redirect_stdout(io.StringIO()) as shown:
            progress = Progress()
            progress.show("9 left")
            progress.show("1")
            progress.say("done")

        self.assertEqual("\r9 left\r1     \r \rdone\n", shown.getvalue())

    def test_the_manuals_sample_runs_and_says_what_it_does(self) -> None:
        with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.redirect_stderr(io.StringIO()) as said:
            runpy.run_path(str(SAMPLE))

        self.assertIn("@software{thzrepro", printed.getvalue())
        self.assertIn("The results are in", said.getvalue())

"""The result of a run."""

from __future__ import annotations

import csv
import io
import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._errors import BadInputError

TEXT_COLUMNS = ("series", "method")

# A picture has the pixels for print, and a screen shows it at this width.
PIXELS_ON_SCREEN = 560


@dataclass(frozen=True, repr=False)
class Result:
    """A figure that has been drawn. As the last value of a notebook's cell, it shows its plot."""

    name: str
    """The figure's name, with which the names of its files start."""

    folder: Path
    """Where its table, its plots and its manifest are."""

    csv: str
    """The table as text."""

    png: bytes
    """The plot."""

    notes: tuple[str, ...]
    """What the tool said during the run, with the routine lines that are not printed."""

    _manifest_text: str

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The rows of the table, with numbers as numbers. An empty cell is NaN."""
        rows = csv.DictReader(io.StringIO(self.csv))
        return [{column: _value_of(column, cell) for column, cell in row.items()} for row in rows]

    @property
    def manifest(self) -> Path:
        """The file that `verify` and `cite` read."""
        path = self.folder / f"{self.name}.json"
        if path.is_file() and path.read_text(encoding="utf-8") != self._manifest_text:
            raise BadInputError(f"{path} now belongs to a later run. Run this one again, or give each its own out.")
        return path

    @property
    def not_citable(self) -> list[str]:
        """The added functions. No hash can show that one is still the same, so only this program repeats their rows."""
        added = json.loads(self._manifest_text).get("added_code", [])
        return [part["name"] for part in added if part["sha256"] == "none"]

    def to_pandas(self) -> Any:
        """The rows as a pandas.DataFrame."""
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_pandas needs pandas. Install it, or use result.rows.") from error
        return pandas.DataFrame(self.rows)

    def __repr__(self) -> str:
        remark = f", not citable: {', '.join(self.not_citable)}" if self.not_citable else ""
        return f"<Result {self.name} in {self.folder}, {len(self.rows)} rows{remark}>"

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.png, {"width": PIXELS_ON_SCREEN}


def _value_of(column: str, cell: str) -> Any:
    if column in TEXT_COLUMNS:
        # The file has an apostrophe before text that a spreadsheet would run as a formula.
        is_guarded = cell.startswith("'") and cell[1:].lstrip().startswith(("=", "+", "-", "@"))
        return cell[1:] if is_guarded else cell
    if cell == "":
        return math.nan
    for number_type in (int, float):
        try:
            return number_type(cell)
        except ValueError:
            continue
    return cell

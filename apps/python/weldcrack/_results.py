"""Between the program's JSON and CSV, and mappings of NumPy arrays."""

import csv
import json
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Result = dict[str, Any]

_LISTS_OF_TEXT = ("warnings", "notes", "varied")


def _array(values: list[Any]) -> NDArray[Any]:
    kinds = {type(value) for value in values}
    if len(kinds) == 1 and kinds <= {bool, int, str}:
        return np.array(values)
    if kinds <= {int, float, type(None)}:
        return np.array(values, dtype=float)
    array = np.empty(len(values), dtype=object)
    for i, value in enumerate(values):
        array[i] = with_arrays(value)
    return array


def with_arrays(value: Any) -> Any:
    """Each list of rows becomes a dict of columns, in which a missing number is NaN."""
    if isinstance(value, dict):
        return {k: v if k in _LISTS_OF_TEXT else with_arrays(v) for k, v in value.items()}
    if not isinstance(value, list):
        return value
    if not all(isinstance(row, dict) for row in value):
        return _array(value)
    names = dict.fromkeys(name for row in value for name in row)
    return {name: _array([row.get(name) for row in value]) for name in names}


def _column(cells: tuple[str, ...]) -> NDArray[Any]:
    # An id such as 007 is no number.
    if any(cell[:1] == "0" and cell[1:2].isdigit() for cell in cells):
        return np.array(cells)
    try:
        return np.array([float(cell) if cell else np.nan for cell in cells])
    except ValueError:
        return np.array(cells)


def read_csv(path: Path) -> dict[str, NDArray[Any]]:
    with path.open(newline="", encoding="utf-8") as file:
        names, *rows = csv.reader(file)
    columns = zip(*rows) if rows else [()] * len(names)
    return {
        name: np.array(cells) if name in ("status", "warnings") else _column(cells)
        for name, cells in zip(names, columns)
    }


def saved_sweep(sweep: Result, folder: Path) -> Path:
    """Writes a sweep's result as the two files that it was read from, and gives the CSV's path."""
    path = folder / "sweep.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        columns = (np.asarray(column).tolist() for column in sweep["rows"].values())
        table = csv.writer(file)
        table.writerow(sweep["rows"])
        table.writerows(["" if cell != cell else cell for cell in row] for row in zip(*columns))
    record = {name: value for name, value in sweep.items() if name not in ("rows", "files")}
    Path(f"{path}.json").write_text(json.dumps(record, default=np.ndarray.tolist))
    return path

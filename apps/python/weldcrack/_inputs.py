"""From Python's values to the text of keys and tables, which the program's own reader then checks."""

import datetime
import json
import os
from dataclasses import dataclass, field
from typing import Any, Mapping

import numpy as np

from . import _core
from ._core import InputError
from ._description import KEYS

# What the columns of an array without names are taken for. A history's reader finds its own.
_USUAL_COLUMNS = {
    "spectrum": ("range", "count"),
    "k-table": ("a", "Y"),
    "stress-profile": ("depth", "stress", "shear"),
    "tests": ("range", "cycles", "runout"),
    "outline": ("x", "y", "edge", "tx", "ty", "radius", "loop"),
    "profile": ("x", "y", "z"),
    "cases": (),
}


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def _refuse_quantity(name: str, value: Any) -> None:
    """NumPy would strip the unit from a quantity of Pint, Astropy or unyt."""
    if any(hasattr(type(value), mark) for mark in ("magnitude", "to_value")):
        raise InputError(
            f"{name} = {type(value).__name__}: give its unit in a string, as in '5 mm', "
            "or in a column's name, as in {'stress [ksi]': values}")


def text_of(name: str, value: Any) -> str:
    """A key's value as it would stand on the command line."""
    _refuse_quantity(name, value)
    if is_path(value):
        return str(os.fspath(value))
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    if name in KEYS and KEYS[name]["kind"] == "items":
        items = [f"{key}={item}" for key, item in value.items()] if isinstance(value, Mapping) else value
        if not isinstance(items, (list, tuple)):
            raise InputError(f"{name} = {value!r:.60}: must be a string, a list of them or a mapping")
        return "; ".join(map(str, items))
    if isinstance(value, (bool, np.bool_)):
        return "yes" if value else "no"
    if isinstance(value, (int, np.integer)):
        return str(value)
    if np.ndim(value) == 1 and (name not in KEYS or KEYS[name]["kind"] == "list"):
        return "; ".join(text_of(name, item) for item in value)
    try:
        return _core.number_text(float(value))
    except (TypeError, ValueError):
        raise InputError(f"{name} = {value!r:.60}: must be one number or a string") from None


def _as_array(values: Any) -> Any:
    """With its mask, if it has one: a masked reading is a missing one."""
    return np.ma.asarray(values)  # type: ignore[no-untyped-call]


def _cells(name: str, column: Any) -> Any:
    _refuse_quantity(name, column)
    values = _as_array(column)
    if values.ndim != 1:
        raise InputError(f"{name}: a column has the shape {values.shape}; it must be one-dimensional")
    if values.dtype.kind in "fiu":
        numbers = np.ascontiguousarray(values.astype(float).filled(np.nan))
        # In a list of cases, NaN is how pandas writes an empty cell.
        if name != "cases":
            return numbers
    if values.dtype.kind == "M":
        return np.datetime_as_string(values.data).tolist()
    if values.dtype.kind == "m":
        return np.ascontiguousarray(values.data / np.timedelta64(1, "s"))
    return [
        "" if item is None or item != item
        else text_of(name, item) if isinstance(item, (bool, float)) else str(item)
        for item in values.tolist()
    ]


def _k_columns(name: str, result: Mapping[str, Any]) -> dict[str, Any]:
    """The table of K in a result of sif or stress, without the rows that have none."""
    rows, length, value = ("curve", "a", "Y") if "curve" in result else ("path", "depth", "Mk")
    if value not in result[rows]:
        raise InputError(f"{name}: this result has no {value}; give one of sif, or of stress at a toe")
    lengths, values = (np.asarray(result[rows][column], dtype=float) for column in (length, value))
    known = ~np.isnan(values)
    columns = {f"{length} [{result['units']}]": lengths[known], value: values[known]}
    # The reader knows a plane model's K by this column.
    if "compliance" in result[rows]:
        columns["compliance"] = np.asarray(result[rows]["compliance"], dtype=float)[known]
    return columns


@dataclass
class Inputs:
    """One call's keys as text, and the tables that stand in for files."""

    keys: dict[str, str] = field(default_factory=dict)
    tables: dict[str, tuple[bytes, bool]] = field(default_factory=dict)  # The text; has it a header?

    @classmethod
    def of(cls, keys: Mapping[str, Any]) -> "Inputs":
        inputs = cls()
        for given, value in keys.items():
            name = _core.key_name(given)
            if value is None:
                continue
            if KEYS[name]["kind"] == "file" and not is_path(value):
                inputs.add_table(name, value)
            else:
                inputs.keys[name] = text_of(name, value)
        return inputs

    def add_table(self, name: str, table: Any) -> None:
        _refuse_quantity(name, table)
        if name == "k-formula":
            if not isinstance(table, dict) or table.get("command") != "fit":
                raise InputError(f"{name} = {type(table).__name__}: must be a path or a result of fit")
            self.tables[name] = (json.dumps(table).encode(), True)
            return
        if isinstance(table, Mapping) and "units" in table and ("curve" in table or "path" in table):
            table = _k_columns(name, table)
        labels = getattr(getattr(table, "dtype", None), "names", None)
        if isinstance(table, Mapping) or hasattr(table, "columns"):
            labels = list(table)
        if labels is not None and all(isinstance(label, str) for label in labels):
            names, columns = list(labels), [table[label] for label in labels]
        elif name == "history" and isinstance(getattr(table, "name", None), str):
            names, columns = [table.name], [table]  # A pandas Series, whose name may hold its unit.
        else:
            names, columns = self._unnamed(name, table)
        cells = [_cells(name, column) for column in columns]
        rows = len(cells[0]) if cells else 0
        self.tables[name] = (_core.table_text(names, cells, rows), bool(names))

    def _unnamed(self, name: str, table: Any) -> tuple[list[str], list[Any]]:
        if isinstance(table, tuple) and all(np.ndim(column) == 1 for column in table):
            columns = list(table)
        else:
            array = _as_array(table)
            columns = list(array.T) if array.ndim == 2 else [array]
        if name == "history":
            return [], columns
        usual = _USUAL_COLUMNS[name]
        if not 2 <= len(columns) <= len(usual):
            rule = f"have the columns {', '.join(usual)}, or " if usual else ""
            raise InputError(
                f"{name}: an array of {len(columns)} columns must {rule}be a mapping from their names")
        return list(usual[:len(columns)]), columns

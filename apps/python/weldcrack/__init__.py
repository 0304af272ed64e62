"""Stress-intensity factors, fatigue lives and verdicts for cracked welded joints.

Each command of the program is a function of the same keys, with underscores for hyphens:

    >>> result = weldcrack.sif(joint="stiffener", thickness="3/4 in", leg=8)
    >>> result["curve"]["K"]

Numbers are in mm and MPa, or in inches and ksi with units="in". A string may carry its own unit. An
array, a mapping of columns or a DataFrame can stand in for any file. A result has the names of the
program's JSON, and each of its lists of rows is a dict of NumPy arrays.
"""

import json
import os
import tempfile
import warnings
from pathlib import Path
from typing import Any, Iterable, Mapping

from . import _core, _description, _inputs, _program, _results
from ._core import InputError
from ._results import Result

__all__ = [
    "InputError", "WeldcrackWarning", "assess", "fit", "life", "merge", "risk", "sif", "sn", "stress",
    "sweep", "tables",
]
__version__ = _core.version

_Path = str | os.PathLike[str]

InputError.__module__ = __name__
InputError.__doc__ = "Bad input. The message names the key, its value and what is allowed."


class WeldcrackWarning(UserWarning):
    """A result that rests on an assumption, or lies outside a valid range."""


def _warn(messages: Iterable[str], depth: int) -> None:
    for message in messages:
        warnings.warn(message, WeldcrackWarning, stacklevel=depth + 1)


def _run(command: str, inputs: _inputs.Inputs, mirror: bool = False, **paths: _Path | None) -> Result:
    given = {name: os.fspath(path) for name, path in paths.items() if path is not None}
    text = _core.run(command, inputs.keys, inputs.tables, given, mirror)
    result: Result = _results.with_arrays(json.loads(text))
    _warn(result["warnings"], 3)
    return result


def sif(
    case: _Path | None = None, *, report: _Path | None = None, fields: _Path | None = None,
    mirror: bool = False, fields_mesh: str | None = None, **keys: Any,
) -> Result:
    """The stress-intensity factor K at every crack length.

    The keys win over those of the file `case`. `report` names a page to write, and `fields` a folder
    for ParaView, in which `mirror` completes the joint. fields_mesh="solved" gives the mesh that K
    came from.
    """
    return _run("sif", _inputs.Inputs.of(keys), mirror, case=case, report=report, fields=fields,
                fields_mesh=fields_mesh)


def stress(
    case: _Path | None = None, *, report: _Path | None = None, fields: _Path | None = None,
    mirror: bool = False, fields_mesh: str | None = None, **keys: Any,
) -> Result:
    """Stress along the crack's path, and the toe's concentration factors.

    `case`, `report`, `fields`, `mirror` and `fields_mesh` are as for sif.
    """
    return _run("stress", _inputs.Inputs.of(keys), mirror, case=case, report=report, fields=fields,
                fields_mesh=fields_mesh)


def life(case: _Path | None = None, *, report: _Path | None = None, **keys: Any) -> Result:
    """Fatigue life, by growing a crack. `cycles` is None if the crack stops.

    The keys win over those of the file `case`. `report` names a page to write. Without names, an
    array is a history's stress, a spectrum's range and count, or a k_table's a and Y. A result of
    sif or stress serves as a k_table too, and one of fit as a k_formula.
    """
    return _run("life", _inputs.Inputs.of(keys), case=case, report=report)


def assess(case: _Path | None = None, *, report: _Path | None = None, **keys: Any) -> Result:
    """Whether a crack that was found is acceptable, on BS 7910's Option 1 diagram.

    `case` and `report` are as for life. Without names, an array is a stress_profile's depth and stress.
    """
    return _run("assess", _inputs.Inputs.of(keys), case=case, report=report)


def risk(case: _Path | None = None, *, report: _Path | None = None, **keys: Any) -> Result:
    """The probability of failure in time, and when to inspect. It takes the keys of life too.

    `random` is a string, a list of them, or a mapping such as {"paris_c": "lognormal(5.86e-13, 0.6)"}.
    """
    return _run("risk", _inputs.Inputs.of(keys), case=case, report=report)


def sn(tests: Any, *, report: _Path | None = None, **keys: Any) -> Result:
    """S-N lines, fitted to a file or table of tests: range, cycles, and optionally runout and series."""
    inputs = _inputs.Inputs.of(keys)
    if _inputs.is_path(tests):
        return _run("sn", inputs, tests=tests, report=report)
    inputs.add_table("tests", tests)
    return _run("sn", inputs, report=report)


def sweep(
    command: str, case: _Path | None = None, *, vary: Mapping[str, Any] | None = None,
    fill: int | None = None, cases: Any = None, out: _Path | None = None, overwrite: bool = False,
    report: _Path | None = None, shard: str | None = None, jobs: int | None = None,
    timeout: float | None = None, **keys: Any,
) -> Result:
    """sif, stress, life, assess or risk over a grid or a list of cases, on every core.

    `vary` maps each key to its values, or to "FROM:TO:COUNT", or to a range "FROM:TO" for `fill` cases to
    be spread through; ":log" may follow either. `cases` is a file or table with a row for each case.
    The result's `rows` are the columns of the sweep's CSV file; a case that fails has its reason in
    `status`. With `out`, that file is kept, and the same call resumes an unfinished one.
    """
    inputs = _inputs.Inputs.of(keys)
    if cases is not None and not _inputs.is_path(cases):
        inputs.add_table("cases", cases)
    with tempfile.TemporaryDirectory(prefix="weldcrack-") as folder:
        result_path = Path(folder, "sweep.csv") if out is None else Path(out)
        options = {
            **inputs.keys, "fill": fill, "cases": cases, "out": result_path, "overwrite": overwrite,
            "report": report, "shard": shard, "jobs": jobs, "timeout": timeout,
        }
        for name, (text, _) in inputs.tables.items():
            options[name] = Path(folder, name)
            Path(folder, name).write_bytes(text)
        grid = [f"--vary={key}={_inputs.text_of('vary', values)}" for key, values in (vary or {}).items()]
        case_file = [] if case is None else [os.path.abspath(case)]
        said = _program.run_program("sweep", command, *case_file, *grid, *_program.flags(options))
        result: Result = _results.with_arrays(json.loads(Path(f"{result_path}.json").read_bytes()))
        result["rows"] = _results.read_csv(result_path)
    result["warnings"] = said
    _warn(result["warnings"], 2)
    return result


def fit(
    sweep: _Path | Result, *, of: str, tolerance: float | None = None, terms: int | None = None,
    out: _Path | None = None, report: _Path | None = None, **keys: Any,
) -> Result:
    """A formula for the column `of`, with as few terms as reach `tolerance` (0.01), or with `terms`.

    `sweep` is a sweep's CSV file, or the result of the function sweep. The result is the JSON that
    `out` saves, in plain lists, and serves as a k_formula. Its `python` is the formula's source.
    """
    with tempfile.TemporaryDirectory(prefix="weldcrack-") as folder:
        rows = _results.saved_sweep(sweep, Path(folder)) if isinstance(sweep, Mapping) else Path(sweep)
        saved = Path(folder, "formula.json") if out is None else Path(out)
        options = {
            **_inputs.Inputs.of(keys).keys, "of": of, "tolerance": tolerance, "terms": terms, "out": saved,
            "report": report,
        }
        _warn(_program.run_program("fit", os.path.abspath(rows), *_program.flags(options)), 2)
        result: Result = json.loads(saved.read_bytes())
    return result


def merge(shards: Iterable[_Path], *, out: _Path, overwrite: bool = False) -> Result:
    """Joins the shards of a sweep into the file `out`, whose columns are the result's `rows`."""
    paths = [os.path.abspath(shard) for shard in shards]
    _warn(_program.run_program("merge", *paths, *_program.flags({"out": out, "overwrite": overwrite})), 2)
    return {"rows": _results.read_csv(Path(out))}


def tables(out: _Path | None = None, *, jobs: int | None = None) -> Result:
    """The published tables, regenerated, by their names. The folder `out` keeps them with their report."""
    with tempfile.TemporaryDirectory(prefix="weldcrack-") as scratch:
        folder = Path(scratch if out is None else out)
        _warn(_program.run_program("tables", *_program.flags({"out": folder, "jobs": jobs})), 2)
        return {path.stem: _results.read_csv(path) for path in sorted(folder.glob("*.csv"))}


_description.document(sif, stress, life, assess, risk, sn, sweep, fit)

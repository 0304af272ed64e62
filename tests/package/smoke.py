"""smoke.py ROOT: the package that is installed under ROOT finds its module, program and VTK writer."""

import sys
from pathlib import Path

import weldcrack

package = Path(weldcrack.__file__).resolve().parent
assert package.is_relative_to(Path(sys.argv[1]).resolve()), package
assert "def life(" in (package / "__init__.pyi").read_text(encoding="utf-8")

# Tada gives 2.83 for an edge crack half way through a strip.
curve = weldcrack.sif(joint="plate", thickness=10, at=0.5, fields="python_fields")["curve"]
assert abs(curve["Y"][0] / 2.83 - 1) < 0.005
assert Path("python_fields/crack_0001.vtu").stat().st_size > 0
rows = weldcrack.sweep("sif", joint="plate", at=0.5, vary={"thickness": [10, 40]})["rows"]
assert abs(rows["K"][1] / rows["K"][0] - 2) < 1e-8

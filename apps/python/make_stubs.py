"""make_stubs.py PACKAGE: writes the built package's __init__.pyi."""

import importlib
import sys
from pathlib import Path


def main(package: Path) -> None:
    sys.path.insert(0, str(package.parent))
    module = importlib.import_module(package.name)
    commands = [getattr(module, name) for name in module.__all__ if name.islower()]
    (package / "__init__.pyi").write_text(module._description.stubs(commands), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

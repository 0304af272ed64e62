"""The commands that need worker processes run in the program itself, which lies in this folder."""

import subprocess
from pathlib import Path
from typing import Any, Mapping

from ._core import InputError
from ._inputs import text_of


def flags(options: Mapping[str, Any]) -> list[str]:
    return [
        f"--{name}" if value is True else f"--{name}={text_of(name, value)}"
        for name, value in options.items() if value is not None and value is not False
    ]


def run_program(*arguments: str) -> list[str]:
    """Gives its warnings. A sweep with failed cases is no error, since its rows say which."""
    program = Path(__file__).with_name("program").resolve()
    done = subprocess.run(
        [program, *arguments], stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8",
        errors="replace")
    _, failed, error = f"\n{done.stderr}".partition("\nerror: ")
    if failed or done.returncode not in (0, 1):
        kind = InputError if done.returncode == 2 else RuntimeError
        raise kind(error.strip() or f"weldcrack ended with status {done.returncode}: {done.stderr}")
    lines = done.stderr.splitlines()
    return [line.removeprefix("warning: ") for line in lines if line.startswith("warning: ")]

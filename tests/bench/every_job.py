"""Times every job through the command line, C++, Python and the page, beside the work that it needs.

WELDCRACK_SEED draws other inputs, WELDCRACK_JOBS keeps the jobs whose names match a pattern, and
WELDCRACK_OTHER names another build's program, which is then timed in turns with this one.
"""

import json
import os
import re
import resource
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

from jobs import Jobs

sys.path.insert(0, str(Path(__file__).parents[1] / "page"))
from driver import BUILD, PROGRAM, Server  # noqa: E402

sys.path.insert(0, str(BUILD / "python"))
import weldcrack  # noqa: E402

CASE_COMMANDS = ("sif", "stress", "life", "assess", "risk")
OUTPUTS = ("fields", "report")
# This loads the libraries, and shares no mesh or solve with any job.
WARM_UP = dict(joint="plate", thickness="10")


def as_text(keys):
    return {name.replace("_", "-"): str(value) for name, value in keys.items()}


def flags(keys):
    for name, values in keys.items():
        flag = "--" + name.replace("_", "-")
        for value in values if isinstance(values, list) else [values]:
            yield flag if value is True else f"{flag}={value}"


def run_once(program, job):
    """Processor seconds, seconds by the clock, and megabytes; or nothing if the program refuses."""
    start = time.perf_counter()
    timed = ["time", "--quiet", "--format=%M", "--output=memory", program, *job.command.split()]
    before = processor_seconds()
    if subprocess.run([*timed, *flags(job.keys)], capture_output=True).returncode != 0:
        return None
    return processor_seconds() - before, time.perf_counter() - start, int(Path("memory").read_text()) / 977


def processor_seconds():
    return sum(sum(resource.getrusage(who)[:2]) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))


def by_command(job, programs):
    """For each program, the medians of up to five runs."""
    runs = {program: [] for program in programs}
    start = time.perf_counter()
    for _ in range(5):
        for program in programs:
            runs[program].append(run_once(program, job))
        if time.perf_counter() - start > 3:
            break
    return [None if None in own else [*map(statistics.median, zip(*own))] for own in runs.values()]


def is_one_case(job):
    return job.command in CASE_COMMANDS and not any(name in job.keys for name in OUTPUTS)


def in_library(job):
    """Processor seconds, the number of factorisations, and their seconds."""
    words = [f"{name}={value}" for name, value in as_text(job.keys).items()]
    return json.loads(subprocess.check_output([BUILD / "tests/weldcrack_bench", "job", job.command, *words]))


def in_python(job):
    name, *arguments = job.command.split()
    keys = dict(job.keys)
    if "vary" in keys:
        keys["vary"] = dict(axis.split("=") for axis in keys["vary"])
    before = processor_seconds()
    getattr(weldcrack, name)(*arguments, **keys)
    return processor_seconds() - before


def on_page(server, job):
    """Seconds by the clock until the server has sent the answer, with its plots and pictures."""
    for value in job.keys.values():
        if isinstance(value, Path):
            server.request("POST", f"file?name={value}&drop=bench", value.read_bytes()).read()
    drops = {str(value): "bench" for value in job.keys.values() if isinstance(value, Path)}
    start = time.perf_counter()
    events = server.task("answer", job.command, as_text(job.keys), drops=drops)
    assert "answer" in events, events
    return time.perf_counter() - start


def row_of(job, server, other):
    own, *others = by_command(job, [PROGRAM, *([other] if other else [])])
    assert own, f"{job} was refused"
    row = f"{job.name:32}{job.amount:>15}{own[0]:8.2f}{own[1]:7.2f}{own[2]:6.0f}{in_python(job):8.3f}"
    if is_one_case(job):
        seconds, count, factorising = in_library(job)
        row += f"{seconds:7.3f}{on_page(server, job):7.2f}{count:7}{factorising:7.3f}"
    for theirs in filter(None, others):
        row = f"{row:104}{theirs[0] / own[0]:7.1f}{own[2] / theirs[2]:8.2f}"
    return row


def main():
    other = os.environ.get("WELDCRACK_OTHER")
    other = other and os.path.abspath(other)
    wanted = re.compile(os.environ.get("WELDCRACK_JOBS", ""))
    warnings.simplefilter("ignore", weldcrack.WeldcrackWarning)
    print("Seconds of processor time, but for the clock and the page. Python, C++ and the page are warm.")
    print(f"{'':47}{'the command':>21}{'Python':>8}{'C++':>7}{'page':>7}{'CHOLMOD':>14}",
          f"{'over the other':>14}" if other else "")
    print(f"{'':47}{'time':>8}{'clock':>7}{'MB':>6}{'count':>29}{'time':>7}",
          f"{'speed':>6}{'memory':>8}" if other else "")
    with tempfile.TemporaryDirectory() as folder, Server() as server:
        os.chdir(folder)
        weldcrack.sif(**WARM_UP)
        server.task("answer", "sif", WARM_UP)
        for job in Jobs(int(os.environ.get("WELDCRACK_SEED", 1))):
            if wanted.search(f"{job.name} {job.command}"):
                print(row_of(job, server, other), flush=True)


if __name__ == "__main__":
    main()

"""The package as a guest in a process: threads, signals, child processes and the gmsh module."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import weldcrack


# The interaction integral's meshes are never reused, so each call runs Gmsh.
def k_at(leg, method="interaction"):
    return weldcrack.sif(joint="stiffener", thickness=20, leg=leg, at=0.1, method=method)["curve"]["K"][0]


def test_other_threads_run_during_a_solve_and_ctrl_c_stops_it(tmp_path):
    # The timer's thread can only send the signal if the solve has let go of the GIL.
    timer = threading.Timer(0.3, signal.pthread_kill, [threading.main_thread().ident, signal.SIGINT])
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        weldcrack.sif(
            joint="stiffener", thickness=20, leg=8, method="interaction", accuracy="fine",
            at=np.linspace(0.01, 0.8, 2000), report=tmp_path / "page.html")
    signal.signal(signal.SIGINT, handler)
    assert not (tmp_path / "page.html").exists()
    assert k_at(8) > 0


@pytest.mark.parametrize("method", ["compliance", "interaction"])
def test_threads_give_the_same_results(method):
    legs = [5.5, 6.5, 7.5, 5.5]
    with ThreadPoolExecutor(4) as pool:
        threaded = list(pool.map(k_at, legs, [method] * 4))
    rows = weldcrack.sweep(
        "sif", joint="stiffener", thickness=20, at=0.1, method=method, vary={"leg": legs})["rows"]
    assert threaded == pytest.approx(rows["K"], rel=1e-8)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing_works_after_the_parent_has_solved(method):
    own = k_at(9)
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(k_at, [9, 9.25, 9.5]).get(120)[0] == pytest.approx(own, rel=1e-10)
        with pytest.raises(weldcrack.InputError):
            pool.apply_async(k_at, [-1]).get(120)


@pytest.mark.parametrize("first", ["", "k(7)"])
def test_the_gmsh_module_and_the_package_share_a_process(first):
    script = f"""
import gmsh, weldcrack

def k(leg):
    result = weldcrack.sif(joint="stiffener", thickness=20, leg=leg, at=0.1, method="interaction")
    return result["curve"]["K"][0]

def nodes():
    gmsh.model.mesh.clear()
    gmsh.model.mesh.generate(2)
    return list(gmsh.model.mesh.getNodes()[1])

{first}
gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
gmsh.option.setNumber("Mesh.ElementOrder", 2)
gmsh.model.occ.addDisk(0, 0, 0, 30, 20)
gmsh.model.occ.synchronize()
before = nodes()
during = k(8)
assert nodes() == before
gmsh.finalize()
print(during, k(9))
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True, timeout=120)
    assert [float(word) for word in printed.split()[-2:]] == pytest.approx([k_at(8), k_at(9)], rel=1e-10)

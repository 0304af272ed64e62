"""Lets pip build a wheel with CMake. Debian 12 has no scikit-build-core, and a new virtual
environment has no `wheel` for setuptools to use."""

import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path


def _built_files(build: Path) -> dict[str, bytes]:
    subprocess.run(
        ["cmake", "-S", ".", "-B", build, "-DWELDCRACK_TESTS=OFF", "-DWELDCRACK_PYTHON=ON",
         f"-DPython_EXECUTABLE={sys.executable}"], check=True)
    cores = str(len(os.sched_getaffinity(0)))
    subprocess.run(["cmake", "--build", build, "--target", "weldcrack_python", "-j", cores], check=True)
    package = build / "python" / "weldcrack"
    paths = sorted(path for path in package.iterdir() if path.is_file())
    return {f"weldcrack/{path.name}": path.read_bytes() for path in paths}


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None,
) -> str:
    version = re.findall(r"project\(weldcrack VERSION (\S+)", Path("CMakeLists.txt").read_text())[0]
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    with tempfile.TemporaryDirectory() as build:
        files = _built_files(Path(build))
    info = f"weldcrack-{version}.dist-info"
    files[f"{info}/METADATA"] = (
        f"Metadata-Version: 2.1\nName: weldcrack\nVersion: {version}\n"
        "Summary: Stress-intensity factors and fatigue lives of welded joints\n"
        "Requires-Python: >=3.10\nRequires-Dist: numpy\n").encode()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: weldcrack\nRoot-Is-Purelib: false\nTag: {tag}\n").encode()
    record = ""
    for path, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
        record += f"{path},sha256={digest},{len(data)}\n"
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    name = f"weldcrack-{version}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, data in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = (0o100755 if path.endswith("/program") else 0o100644) << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return name

"""The build backend of PEP 517: a wheel by CMake, and a source archive. Debian 12 has no
scikit-build-core, and a new virtual environment has no `wheel` for setuptools to use."""

import base64
import hashlib
import io
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

_SOURCES = ("CMakeLists.txt README.md pyproject.toml run "
            "apps cmake compliance core docs examples fem mesh sif tests").split()


def _version() -> str:
    return str(re.findall(r"project\(weldcrack VERSION (\S+)", Path("CMakeLists.txt").read_text())[0])


def _metadata() -> bytes:
    return (f"Metadata-Version: 2.2\nName: weldcrack\nVersion: {_version()}\n"
            "Summary: Stress-intensity factors and fatigue lives of welded joints\n"
            "Requires-Python: >=3.10\nRequires-Dist: numpy\n").encode()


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
    version = _version()
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    with tempfile.TemporaryDirectory() as build:
        files = _built_files(Path(build))
    info = f"weldcrack-{version}.dist-info"
    files[f"{info}/METADATA"] = _metadata()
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


def _without_caches_or_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    name = Path(entry.name).name
    if name == "__pycache__" or name.startswith("."):
        return None
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    return entry


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    root = f"weldcrack-{_version()}"
    with tarfile.open(Path(sdist_directory, f"{root}.tar.gz"), "w:gz", format=tarfile.PAX_FORMAT) as sdist:
        for source in _SOURCES:
            sdist.add(source, f"{root}/{source}", filter=_without_caches_or_owner)
        metadata = _metadata()
        entry = tarfile.TarInfo(f"{root}/PKG-INFO")
        entry.size = len(metadata)
        entry.mtime = int(Path("CMakeLists.txt").stat().st_mtime)
        sdist.addfile(entry, io.BytesIO(metadata))
    return f"{root}.tar.gz"

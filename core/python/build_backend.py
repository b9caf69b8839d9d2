"""What pip calls to build the package (PEP 517).

It needs CMake and the standard library alone, so it works in any Python and without an index.
`--config-settings build-dir=FOLDER` builds in that folder, and reuses what is there.
"""

from __future__ import annotations

import base64
import hashlib
import importlib.util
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

ROOT = Path(__file__).resolve().parents[2]
VERSION = re.findall(r"project\(sdbm VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
NAME = f"sdbm-{VERSION}"
INFO = f"{NAME}.dist-info"
METADATA = f"""Metadata-Version: 2.1
Name: sdbm
Version: {VERSION}
Summary: Exact sets of integer points, and an abstract domain with strides
Requires-Python: >=3.9
""".encode()
SOURCES = ("CMakeLists.txt", "LICENSE", "pyproject.toml", "core", "scripts/cmake")
NEW_TREE = ["-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_UNITY_BUILD=ON",
            "-DCMAKE_UNITY_BUILD_BATCH_SIZE=32", "-DSDBM_BUILD_TESTS=OFF", "-DSDBM_INSTALL=OFF",
            "-DSDBM_BUILD_HARNESS=OFF", "-DSDBM_BUILD_C=OFF"]


def run_cmake(*arguments: str | Path) -> None:
    if subprocess.run(["cmake", *arguments], check=False).returncode != 0:
        sys.exit("CMake failed. docs/bindings.md lists the packages that the module needs.")


def build_package(tree: Path) -> dict[str, bytes]:
    """The package's files, by their names in a wheel."""
    options = [f"-DPython3_EXECUTABLE={sys.executable}"]
    if not (tree / "CMakeCache.txt").exists():
        options += NEW_TREE
        # One that pip installed suits this Python better than the system's.
        pybind11 = importlib.util.find_spec("pybind11")
        if pybind11 and pybind11.origin:
            options.append(f"-DCMAKE_INCLUDE_PATH={Path(pybind11.origin).parent / 'include'}")
    run_cmake("-S", ROOT, "-B", tree, *options)
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    run_cmake("--build", tree, "--target", "sdbm_python", "--parallel", jobs)
    names = ["_core" + sysconfig.get_config_var("EXT_SUFFIX")]
    names += sorted(file.name for file in (ROOT / "core/python/sdbm").iterdir() if file.is_file())
    return {f"sdbm/{name}": (tree / "python/sdbm" / name).read_bytes() for name in names}


def wheel_tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(content)}\n"


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: dict[str, str] | None = None) -> str:
    Path(metadata_directory, INFO).mkdir()
    Path(metadata_directory, INFO, "METADATA").write_bytes(METADATA)
    return INFO


def build_wheel(wheel_directory: str, config_settings: dict[str, str] | None = None,
                metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        files = build_package(Path((config_settings or {}).get("build-dir", scratch)))
    files[f"{INFO}/METADATA"] = METADATA
    files[f"{INFO}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{INFO}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: sdbm\nRoot-Is-Purelib: false\nTag: {wheel_tag()}\n"
    ).encode()
    record = "".join(record_line(*file) for file in files.items()) + f"{INFO}/RECORD,,\n"
    files[f"{INFO}/RECORD"] = record.encode()
    path = Path(wheel_directory, f"{NAME}-{wheel_tag()}.whl")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, content in files.items():
            wheel.writestr(name, content)
    return path.name


def build_sdist(sdist_directory: str, config_settings: dict[str, str] | None = None) -> str:
    path = Path(sdist_directory, f"{NAME}.tar.gz")
    with tarfile.open(path, "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{NAME}/{source}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        entry = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(METADATA)
        archive.addfile(entry, io.BytesIO(METADATA))
    return path.name

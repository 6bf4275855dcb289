"""The build backend: scikit-build-core compiles, and auditwheel then puts the libraries into the wheel.

So any wheel, also the one that pip makes on its way from a checkout, runs without the packages that built it.
auditwheel gives those libraries names of their own, which keeps them apart from the copies that other packages load.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from importlib import metadata
from pathlib import Path

from scikit_build_core import build
from scikit_build_core.build import (
    build_editable,
    build_sdist,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    prepare_metadata_for_build_editable,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_editable",
    "prepare_metadata_for_build_wheel",
]

Settings = dict[str, str | list[str]] | None


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:
    # Debian 12's patchelf is older than auditwheel accepts.
    return [*build.get_requires_for_build_wheel(config_settings), "auditwheel>=6", "patchelf>=0.17"]


def _folder_of_patchelf() -> list[str]:
    """That of Python's package, if it is installed. It goes before the system's, which may be too old."""
    files = [file for found in metadata.distributions(name="patchelf") for file in found.files or []]
    return [str(Path(str(file.locate())).resolve().parent) for file in files if file.name == "patchelf"]


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        wheel = Path(scratch, build.build_wheel(scratch, config_settings, metadata_directory))
        repaired = Path(scratch, "repaired")
        path = os.pathsep.join([*_folder_of_patchelf(), os.environ.get("PATH", os.defpath)])
        repair = [sys.executable, "-m", "auditwheel", "repair", "--wheel-dir", str(repaired), str(wheel)]
        if subprocess.run(repair, env=os.environ | {"PATH": path}, check=False).returncode == 0:
            [wheel] = repaired.glob("*.whl")
        else:  # as on a system that is newer than any manylinux
            print("warning: auditwheel failed, so this wheel needs the libraries of this machine", file=sys.stderr)
        Path(wheel_directory).mkdir(parents=True, exist_ok=True)
        shutil.move(wheel, Path(wheel_directory, wheel.name))
        return wheel.name

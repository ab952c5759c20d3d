"""The book's own wheel, for the site and for the course."""

import base64
import hashlib
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

from gearlib import __version__

from .. import ROOT

EARLIER_VERSIONS = ("1.0.0",)
"""A chapter that was downloaded from one of these asks the site for a wheel with that version in its name."""


def build_wheel(folder: Path) -> None:
    """Write the wheel into a folder."""
    list(WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"]))


def serve_under_earlier_names(wheel: Path) -> None:
    """Put today's code beside the wheel under each earlier name. pip wants the same version inside as outside."""
    for earlier in EARLIER_VERSIONS:
        info = f"gearlib-{earlier}.dist-info"
        with zipfile.ZipFile(wheel) as today:
            names = [name for name in today.namelist() if not name.endswith("/RECORD")]
            files = {name.replace(f"gearlib-{__version__}.dist-info", info): today.read(name) for name in names}
        metadata = files[f"{info}/METADATA"].decode().replace(f"Version: {__version__}", f"Version: {earlier}", 1)
        files[f"{info}/METADATA"] = metadata.encode()
        record = [f"{name},sha256={_digest(content)},{len(content)}" for name, content in files.items()]
        files[f"{info}/RECORD"] = "\n".join([*record, f"{info}/RECORD,,\n"]).encode()
        path = wheel.with_name(wheel.name.replace(__version__, earlier))
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as copy:
            for name, content in files.items():
                copy.writestr(name, content)


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")

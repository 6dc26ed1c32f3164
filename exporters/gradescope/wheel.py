"""The installed Kingpost, packed as a wheel again, so that an autograder marks with the code that set the work."""

import base64
import hashlib
import io
from collections.abc import Iterator
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path

from ...notation.errors import KingpostError
from ..zips import write_zip

_ROOT = Path(__file__).parents[2]
_WHEEL = "Wheel-Version: 1.0\nGenerator: kingpost\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def _package_files() -> Iterator[Path]:
    """In an editable install the package's folder is the whole repository, of which only the packages are wanted."""
    yield from sorted(_ROOT.glob("__*__.py"))
    for package in sorted(path.parent for path in _ROOT.glob("*/__init__.py")):
        yield from sorted(path for path in package.rglob("[!.]*") if path.is_file() and path.suffix != ".pyc")


def _record(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def own_wheel() -> tuple[str, str, bytes]:
    """Its file name, its version and its bytes."""
    try:
        installed = distribution("kingpost")
    except PackageNotFoundError:
        raise KingpostError("An autograder needs a Kingpost that is installed.", "Install it with pip.") from None
    about = f"kingpost-{installed.version}.dist-info"
    files = {f"kingpost/{path.relative_to(_ROOT).as_posix()}": path.read_bytes() for path in _package_files()}
    files[f"{about}/METADATA"] = (installed.read_text("METADATA") or installed.read_text("PKG-INFO") or "").encode()
    files[f"{about}/WHEEL"] = _WHEEL.encode()
    for name in ("entry_points.txt", "licenses/LICENSE"):
        if text := installed.read_text(name):
            files[f"{about}/{name}"] = text.encode()
    records = "".join(_record(name, data) for name, data in files.items())
    files[f"{about}/RECORD"] = f"{records}{about}/RECORD,,\n".encode()
    write_zip(buffer := io.BytesIO(), files.items())
    return f"kingpost-{installed.version}-py3-none-any.whl", installed.version, buffer.getvalue()

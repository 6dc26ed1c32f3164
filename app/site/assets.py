"""Style sheets, scripts and the font for mathematics."""

import gzip
import hashlib
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from ...notation.files import list_folder

_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".ttf": "font/ttf"}


@cache
def assets() -> dict[str, bytes]:
    """Android and Linux often have no font that can set a fraction. ziamath is installed for its STIX Two Math."""
    paths = list_folder(Path(__file__).parent / "static")
    if (spec := find_spec("ziamath")) and spec.origin:
        paths += Path(spec.origin).parent.glob("fonts/STIXTwoMath-Regular.ttf")
    return {path.name: path.read_bytes() for path in paths if path.suffix in _TYPES}


@cache
def edition() -> str:
    """It is in each one's address, so a browser may keep them for good."""
    return hashlib.sha256(b"".join(assets().values())).hexdigest()[:10]


@cache
def _packed(name: str) -> bytes:
    return gzip.compress(assets()[name])


def asset(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in assets():
        raise HTTPException(404)
    headers, kind = (
        {"cache-control": "max-age=31536000, immutable", "vary": "accept-encoding"},
        _TYPES[Path(name).suffix],
    )
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(_packed(name), headers=headers | {"content-encoding": "gzip"}, media_type=kind)
    return Response(assets()[name], headers=headers, media_type=kind)


ROUTES = [Route("/static/{edition}/{name}", asset)]

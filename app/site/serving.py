"""Running the site."""

import gc
import ipaddress
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

import uvicorn

from ...generator.course import find_course
from ...notation.errors import KingpostError
from .application import make_application
from .context import Site
from .coursework.filing import catch_up, release_of
from .coursework.store import Coursework
from .database import Database

DATABASE_FILE = "kingpost-site.db"


def _listen(host: str, port: int) -> socket.socket:
    try:
        own = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET, backlog=2048
        )
    except OSError as error:
        cause = f"The site cannot listen on {host}, port {port}: {(error.strerror or str(error)).partition(' (')[0]}."
        raise KingpostError(cause, "Give another --port or --host.") from None
    # Connections inherit this. Without it, the body of each reply waits for its headers to be acknowledged.
    own.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return own


def open_site(database: str | None, jobs: int = 0, has_preview: bool = False) -> Site:
    """That of the course in the working folder, with its tables brought up to date."""
    course = find_course(Path())
    folder = course.folder or Path.cwd()
    own = Database(database or str(folder / DATABASE_FILE))
    own.upgrade()
    return Site(course, folder, own, jobs, has_preview)


def _check_releases(site: Site) -> Iterator[str]:
    """Bring each set release into step with the database, and give a warning for each that is not where it was."""
    store = Coursework(site.database)
    for assignment in store.assignments().values():
        try:
            catch_up(site, assignment, release_of(site, assignment))
        except KingpostError as error:
            yield f"Students cannot open {assignment.id}. {error}"
        else:
            if (found := store.assignment(assignment.id)).folder != found.home:
                yield f"The release of {found.id} is now in {found.folder}, and no longer in {found.home}."


def serve(
    host: str, port: int, database: str | None, has_preview: bool, jobs: int, tell: Callable[[str], None]
) -> None:
    """Until it is interrupted."""
    with _listen(host, port) as listening:
        site = open_site(database, jobs, has_preview)
        bound, port = listening.getsockname()[:2]
        name = f"[{host}]" if ":" in host else host
        # A page elsewhere can point its own name at loopback. The preview, with its files and keys, refuses that.
        is_private = has_preview and ipaddress.ip_address(bound).is_loopback
        application = make_application(site, ("localhost", "127.0.0.1", name) if is_private else ("*",))
        warnings = [*site.database.warnings, *_check_releases(site)]
        for listed in site.catalogue.templates.values():
            if listed.error:
                tell(f"Left out: {listed.error}")
        tell(f"Practice is at http://{name}:{port}/ and is kept in {site.database.name}. Stop with Ctrl-C.")
        if has_preview:
            tell(f"The authors' preview is at http://{name}:{port}/preview")
        else:
            tell(f"Marked assignments are set at http://{name}:{port}/instructor")
        for warning in warnings:
            tell(f"Warning: {warning}")
        gc.freeze()
        # Every call to the database gives up the interpreter, and by default waits 5 ms to get it back.
        sys.setswitchinterval(0.001)
        config = uvicorn.Config(
            application, log_level="warning", server_header=False, timeout_keep_alive=30, timeout_graceful_shutdown=5
        )
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listening])

"""The class report as a file to save. A link's `download` attribute would hide a request to sign in again."""

from starlette.responses import Response

from .access import Visit, route
from .overseeing import report_file


def report_download(visit: Visit) -> Response:
    response = report_file(visit)
    if response.status_code == 200:
        response.headers["content-disposition"] = f'attachment; filename="{visit.assignment.id}-report.html"'
    return response


ROUTES = [route("/assignments/{assignment}/saved-report.html", report_download, "assistant")]

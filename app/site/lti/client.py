"""Requests to a learning system, and what its replies say when it refuses one."""

import html
import re
import time
from datetime import UTC
from email.utils import parsedate_to_datetime
from typing import Any

import requests

from .platforms import Platform, is_loopback, origin_of

TIMEOUT_SECONDS = 10
# A garbled Retry-After must not hold marks back for good.
_LONGEST_PAUSE = 86_400
_REASON_LENGTH = 200
# Where OAuth 2, Canvas, Moodle and RFC 9457 put the explanation in a JSON body.
_REASON_KEYS = ("errors", "error", "error_description", "message", "reason", "title", "detail")


class RefusalError(Exception):
    """Why a message was not believed, or a request not answered."""

    def __init__(self, why: str) -> None:
        super().__init__(why[:500].encode(errors="replace").decode().replace("\x00", ""))


class PlatformSession(requests.Session):
    """A session that goes to the platform's registered addresses only, and follows no redirect."""

    def __init__(self, platform: Platform) -> None:
        super().__init__()
        self._origins = platform.origins
        self.trust_env = not is_loopback(platform.token_url)
        # Canvas refuses a request with no agent.
        self.headers["User-Agent"] = "Kingpost"
        # Without an `auth`, a .netrc file would replace the access token.
        self.auth = lambda request: request

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        if origin_of(url := request.url or "") not in self._origins:
            raise RefusalError(f"{origin_of(url) or url} is not among the learning system's registered addresses.")
        response = super().send(request, **options | {"timeout": TIMEOUT_SECONDS, "allow_redirects": False})
        if 300 <= response.status_code < 400:
            raise RefusalError(f"{url} redirects elsewhere. Register the address that it leads to.")
        return response


def unreachable(platform: Platform, error: requests.RequestException) -> str:
    """The sentence for a request that got no reply."""
    if isinstance(error, requests.exceptions.SSLError):
        return f"The certificate of {platform.name} is not trusted."
    return f"{platform.name} could not be reached."


def _messages(value: Any, depth: int = 0) -> list[str]:
    if isinstance(value, dict) and depth < 5:
        named = [value[key] for key in _REASON_KEYS if value.get(key)]
        value = named or list(value.values())
    if isinstance(value, list) and depth < 5:
        return [text for item in value for text in _messages(item, depth + 1)]
    return [value] if isinstance(value, str) else []


def reason_of(response: requests.Response) -> str:
    """The platform's explanation, as one short line of plain text. Moodle may give it in the status line alone."""
    try:
        text = ": ".join(dict.fromkeys(_messages(response.json())))
    except (ValueError, RecursionError):
        text = response.content[:20_000].decode(errors="replace")
        if re.match(r"\s*<(!doctype|html|head|body)", text, re.I):
            text = html.unescape(re.sub(r"(?is)<(script|style)\b.*?(</\1>|$)|<[^<>]*>", " ", text))
    text = "".join(filter(str.isprintable, " ".join((text.strip() or response.reason or "").split())))
    return text if len(text) <= _REASON_LENGTH else f"{text[:_REASON_LENGTH]}…"


def _http_date(text: str) -> float | None:
    try:
        date = parsedate_to_datetime(text)
        return date.replace(tzinfo=date.tzinfo or UTC).timestamp()
    except (ValueError, OverflowError):
        return None


def retry_after(response: requests.Response) -> float:
    """The seconds that the platform asks us to wait, or 0. A date is read by the platform's own clock."""
    text = response.headers.get("retry-after", "").strip()
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", text):
        seconds = float(text)
    else:
        seconds = (_http_date(text) or 0) - (_http_date(response.headers.get("date", "")) or time.time())
    return max(0, min(seconds, _LONGEST_PAUSE))

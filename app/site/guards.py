"""Limits on requests, and the headers that keep a page to its own origin."""

from collections import Counter
from dataclasses import dataclass
from time import monotonic as _now

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

POLICY = "default-src 'self'; base-uri 'none'; object-src 'none'"
_HEADERS = {
    "content-security-policy": f"{POLICY}; form-action 'self'; frame-ancestors 'none'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cache-control": "no-store",
}


@dataclass(frozen=True)
class Limits:
    """Rates are for one address in one minute. A class of 300 that is all typing makes about 20,000 requests."""

    body_bytes: int = 64_000
    answer_characters: int = 4_000
    requests: int = 60_000
    problems: int = 1_500
    tries: int = 100


class Allowance:
    """Counts each address's requests in the current minute. Losing the counts does no harm."""

    def __init__(self, most: int) -> None:
        self._most, self._minute, self._counts = most, 0, Counter[str]()

    def spend(self, request: Request) -> None:
        minute, second = divmod(int(_now()), 60)
        if minute != self._minute:
            self._minute, self._counts = minute, Counter()
        address = request.client.host if request.client else ""
        self._counts[address] += 1
        if self._counts[address] > self._most:
            wait = {"retry-after": str(60 - second)}
            raise HTTPException(429, "There have been too many requests from your network. Wait a minute.", wait)


async def body_of(request: Request, most: int) -> bytes:
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > most:
            raise HTTPException(413, f"A request may hold up to {most:,} bytes.")
    return body


class Headers:
    """A response keeps any of these headers that it has set for itself."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        await self.app(scope, receive, with_headers)

"""The server that hands a round to phones and takes their results. It has the inbox, and no logbook."""

import asyncio
import errno
import gzip
import json
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import Any, Self, cast

from microdot import Microdot, Request, Response
from microdot.microdot import AsyncBytesIO

from ropeinspect.errors import InputError, quoted
from ropeinspect.phone import issued, limits
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.issued import Issued
from ropeinspect.phone.network import check_host
from ropeinspect.phone.receiving import take_photo, take_result
from ropeinspect.phone.result import Result

_HEADERS = {
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "no-referrer",
}
_KEPT_BY_THE_BROWSER = "private, max-age=2592000, immutable"
"""This is what lets the page open again out of range: plain HTTP has no service worker."""
_NO_ROUND = "There is no round at this address. Ask the officer to show the QR code."
_ID = "[a-z0-9]+"


class Routes(Microdot):
    """`page` has nothing about the ship in it. Everything else needs the round's token."""

    def __init__(self, inbox: Inbox, page: str, today: Callable[[], date]) -> None:
        super().__init__()
        self._inbox, self._page, self._today = inbox, page.encode(), today
        self._packed_page = gzip.compress(self._page)
        self.phones: set[str] = set()
        """The addresses that have shown a token."""
        self.when_taken: Callable[[Result], None] = lambda result: None
        self.get(f"/<re:{_ID}:round_id>")(self._show_page)
        self.get(f"/<re:{_ID}:round_id>/round")(self._show_round)
        self.post(f"/<re:{_ID}:round_id>/results")(self._take_results)
        self.put(f"/<re:{_ID}:round_id>/photos/<re:{_ID}:result_id>/<re:{_ID}:photo_id>")(self._take_photo)
        self.errorhandler(404)(lambda request: (_NO_ROUND, 404))

    def _round_for(self, request: Request, round_id: str) -> Issued:
        found = issued.find(self._inbox, round_id)
        token = request.headers.get("Authorization", "").removeprefix("Bearer ")
        if found is None or not found.opens_with(token):
            self.abort(403, "The code is wrong, or too old. Ask the officer for a new one.")
        assert found
        self.phones.add(request.client_addr[0])
        return found

    async def _body(self, request: Request, most: int) -> bytes:
        if not 0 < request.content_length <= most:
            self.abort(413, f"Send between 1 and {most} bytes.")
        try:
            return await request.sock[0].readexactly(request.content_length)
        except (EOFError, OSError):
            self.abort(400, "It was cut short. Send it again.")
            raise

    async def _show_page(self, request: Request, round_id: str) -> Response:
        if issued.find(self._inbox, round_id) is None:
            self.abort(404)
        headers = {"Content-Type": "text/html; charset=utf-8", "Cache-Control": _KEPT_BY_THE_BROWSER}
        if "gzip" in request.headers.get("Accept-Encoding", ""):
            return Response(self._packed_page, headers=headers | {"Content-Encoding": "gzip"})
        return Response(self._page, headers=headers)

    async def _show_round(self, request: Request, round_id: str) -> dict[str, Any]:
        return self._round_for(request, round_id).for_the_page

    async def _take_results(self, request: Request, round_id: str) -> dict[str, Any]:
        """Answer with the refusal of each result in turn, or with null where it is safely kept."""
        found = self._round_for(request, round_id)
        body = await self._body(request, limits.MOST_REQUEST_BYTES)
        listed = None
        with suppress(ValueError, RecursionError):
            listed = json.loads(body)
        if not isinstance(listed, list) or len(listed) > limits.MOST_RESULTS_AT_ONCE:
            self.abort(400, f"Send a list of at most {limits.MOST_RESULTS_AT_ONCE} results.")
        refusals = [self._take_result(found, each) for each in listed or ()]
        superseded = any(
            each.ship == found.ship and each.day > found.day for each in issued.every(self._inbox)
        )
        return {
            "refusals": refusals,
            "edition": found.edition,
            "done": self._done_in(found),
            "superseded": superseded,
        }

    def _take_result(self, opened: Issued, data: object) -> str | None:
        try:
            result = Result.read(data)
            # A phone that was away until its own code expired sends that round's results with today's.
            its_round = opened if result.round == opened.id else issued.find(self._inbox, result.round)
            if its_round is None or its_round.ship != opened.ship or result.rope not in its_round.ropes:
                raise InputError(f"{quoted(result.tag)} is not in this round. Use the result file.")
            if take_result(self._inbox, result, self._today()):
                self.when_taken(result)
        except InputError as error:
            return error.problems[0].message
        return None

    def _done_in(self, opened: Issued) -> list[dict[str, Any]]:
        """Return who has marked what in this round, so that two phones need not both do a rope."""
        records = (*self._inbox.settled(), *filter(None, self._inbox.waiting().values()))
        latest = {each["result"]["id"]: each for each in records if each["result"]["round"] == opened.id}
        return [
            {key: each["result"][key] for key in ("id", "rope", "by")}
            # Once it is saved, the rope's own card says whether it is stopped.
            | {"found": each["found"], "stop": "stop" in each["result"] and "saved" not in each}
            for each in latest.values()
            if each["done"] and "discarded" not in each
        ]

    async def _take_photo(
        self, request: Request, round_id: str, result_id: str, photo_id: str
    ) -> dict[str, Any]:
        self._round_for(request, round_id)
        data = await self._body(request, limits.MOST_PHOTO_BYTES)
        try:
            take_photo(self._inbox, result_id, photo_id, data)
        except InputError as error:
            self.abort(422, f"The photo {error.problems[0].message}")
        return {}


class Server:
    """It listens from its making until it is closed, or until the limit on time, in a thread of its own."""

    def __init__(self, routes: Routes, host: str, port: int) -> None:
        self.routes, self.host = routes, check_host(host)
        self._socket = _bound(self.host, port)
        self.port: int = self._socket.getsockname()[1]
        self._loop, self._closing = asyncio.new_event_loop(), asyncio.Event()
        self._connections: set[asyncio.Task[Any] | None] = set()
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def address_of(self, round_: Issued) -> str:
        """Return the address to scan.

        The token follows a #, so the browser keeps it out of what it asks for and what it caches.
        """
        return f"http://{self.host}:{self.port}/{round_.id}#{round_.token}"

    @property
    def is_listening(self) -> bool:
        return self._thread.is_alive()

    def wait(self) -> None:
        while self.is_listening:
            self._thread.join(0.2)  # on Windows, Ctrl+C does not end a wait that has no limit

    def close(self) -> None:
        with suppress(RuntimeError):  # it has stopped by itself
            self._loop.call_soon_threadsafe(self._closing.set)
        self._thread.join()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _run(self) -> None:
        with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
            runner.run(self._listen())

    async def _listen(self) -> None:
        listening = await asyncio.start_server(self._connected, sock=self._socket)
        with suppress(TimeoutError):
            await asyncio.wait_for(self._closing.wait(), limits.LONGEST_LISTENING.total_seconds())
        listening.close()

    async def _connected(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        """Answer one connection, within the limits.

        Microdot's own handler has no limit on time or connections, and prints what a cut upload raises.
        """
        self._connections.add(task := asyncio.current_task())
        try:
            if len(self._connections) <= limits.MOST_CONNECTIONS:
                await asyncio.wait_for(self._answer(reader, writer), limits.REQUEST_TIME_S)
        except (OSError, EOFError, ValueError, IndexError, asyncio.LimitOverrunError, asyncio.CancelledError):
            pass  # the phone sends it again
        finally:
            self._connections.discard(task)
            writer.transport.abort()

    async def _answer(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        head = await asyncio.wait_for(reader.readuntil(b"\r\n\r\n"), limits.HEAD_TIME_S)
        # It is given the head alone, so that no body is read before the token has been checked.
        only_head = cast(asyncio.StreamReader, AsyncBytesIO(head))
        request = await Request.create(self.routes, only_head, writer, writer.get_extra_info("peername"))
        if request is None:
            return
        request.sock, request.max_content_length = (reader, writer), limits.MOST_PHOTO_BYTES
        response = await self.routes.dispatch_request(request)
        for name, value in _HEADERS.items():
            if name not in response.headers:
                response.headers[name] = value
        await response.write(written := AsyncBytesIO(b""))
        writer.write(written.stream.getvalue())
        writer.close()
        await writer.wait_closed()


def _bound(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port))
    except OSError as error:
        why = {
            errno.EADDRINUSE: "another program is using that port. Close it, or choose another port.",
            errno.EADDRNOTAVAIL: "that is not one of this computer's addresses. Check the address.",
        }.get(error.errno or 0, f"{error.strerror}. Choose another address or port.")
        raise InputError(f"cannot listen on {host}:{port}: {why}") from None

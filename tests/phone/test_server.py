import http.client
import json
import socket
import time
from datetime import timedelta
from types import SimpleNamespace

import pytest

from ropeinspect.errors import InputError
from ropeinspect.phone import issued, limits, network
from ropeinspect.phone.server import Routes, Server
from tests.phone.results import found, jpeg, sound
from tests.phone.ship import TODAY

PAGE = "<p>the page</p>"


@pytest.fixture
def server(inbox, today, capfd):
    with Server(Routes(inbox, PAGE, lambda: TODAY), "127.0.0.1", 0) as server:
        yield server
    assert capfd.readouterr().err == ""


@pytest.fixture
def ask(server, today):
    def ask(method, path, body=None, token=today.token, round_id=today.id, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=30)
        body = json.dumps(body) if isinstance(body, list | dict) else body
        headers |= {"Authorization": f"Bearer {token}"} if token is not None else {}
        connection.request(method, f"/{round_id}{path}", body, headers)
        with connection.getresponse() as response:
            return SimpleNamespace(
                status=response.status, headers=response.headers, text=response.read().decode()
            )

    return ask


def refusals(ask, *results, **how):
    return json.loads(ask("POST", "/results", list(results), **how).text)["refusals"]


def connected(server):
    return socket.create_connection(("127.0.0.1", server.port), timeout=30)


def is_closed(connection):
    try:
        return connection.recv(1) == b""
    except ConnectionError:
        return True


def test_the_page_needs_no_token_and_is_kept_but_the_round_is_not(ask):
    page, round_ = ask("GET", "", token=None), ask("GET", "/round")
    assert (page.text, page.headers["Cache-Control"]) == (PAGE, "private, max-age=2592000, immutable")
    assert (json.loads(round_.text)["vessel"], round_.headers["Cache-Control"]) == ("Petrel", "no-store")
    assert ask("GET", "", round_id="nosuch").status == ask("GET", "/../ship.db").status == 404


@pytest.mark.parametrize("token", [None, "", "a" * 20, "é".encode().decode("latin-1")])
def test_nothing_about_the_ship_goes_in_or_out_without_the_token(ask, inbox, today, token):
    result = sound(today, "A", photos=["aaaa"])
    for method, path, body in (
        ("GET", "/round", None),
        ("POST", "/results", [result]),
        ("PUT", "/photos/a/b", "x"),
    ):
        answer = ask(method, path, body, token=token)
        assert answer.status == 403 and "Petrel" not in answer.text
    assert inbox.waiting() == {}


def test_a_token_opens_its_own_round_alone_and_only_for_48_hours(ask, inbox, today, monkeypatch):
    issued.keep(inbox, other := today._replace(id="other").renewed())
    assert ask("GET", "/round", round_id="other").status == 403
    assert other.expires == pytest.approx(time.time() + 48 * 3600, abs=600)
    for now, status in ((other.expires - 1, 200), (other.expires, 403)):
        monkeypatch.setattr(issued, "time", SimpleNamespace(time=lambda now=now: now))
        assert ask("GET", "/round", token=other.token, round_id="other").status == status


def test_a_new_code_shuts_out_every_earlier_one(ask, inbox, today):
    issued.keep(inbox, other := today._replace(id="other").renewed())
    renewed = issued.with_a_new_token(inbox, today)
    assert (
        ask("GET", "/round").status == ask("GET", "/round", token=other.token, round_id="other").status == 403
    )
    assert ask("GET", "/round", token=renewed.token).status == 200


def test_results_go_to_the_inbox_once_and_the_logbook_is_untouched(ask, inbox, today, log):
    before, kink = log.read_bytes(), found(today, "A", damage=["kink"])
    assert refusals(ask, kink, sound(today, "B")) == [None, None]
    done = json.loads(ask("POST", "/results", [kink]).text)["done"]
    assert sorted((each["by"], each["found"]) for each in done) == [("Boatswain", False), ("Boatswain", True)]
    assert inbox.unsaved().results == 2 and log.read_bytes() == before


def test_a_late_result_of_this_ships_earlier_round_is_taken_and_no_other(ask, inbox, today):
    issued.keep(inbox, today._replace(id="earlier", expires=0))
    issued.keep(inbox, today._replace(id="elsewhere", ship="another"))
    changes = ({"round": "earlier"}, {"round": "elsewhere"}, {"round": "unknown"}, {"rope": "rope:X#1"})
    taken = [each is None for each in refusals(ask, *(sound(today, "A") | each for each in changes))]
    assert taken == [True, False, False, False]


@pytest.mark.parametrize(
    ("change", "is_taken"),
    [
        ({"by": "x" * 60}, True),
        ({"by": "x" * 61}, False),
        ({"by": " "}, False),
        ({"note": "x" * 500}, True),
        ({"note": "x" * 501}, False),
        ({"note": "half an emoji \ud83d and \x1b[2J"}, True),
        ({"photos": [f"photo{n}" for n in range(6)]}, True),
        ({"photos": [f"photo{n}" for n in range(7)]}, False),
        ({"places": [{}] * 50}, True),
        ({"places": [{}] * 51}, False),
        ({"id": "../../x"}, False),
        ({"id": "abcd\n"}, False),
        ({"at": "soon"}, False),
        ({"verdict": "serviceable"}, False),
        ({"places": [{"diameter": "1e9"}]}, False),
        ({"places": [{"damage": ["fine"]}]}, False),
    ],
)
def test_each_result_is_checked_and_a_bad_one_costs_no_other(ask, today, change, is_taken):
    first, second = refusals(ask, sound(today, "A") | change, sound(today, "B"))
    assert (first is None, second) == (is_taken, None)


@pytest.mark.parametrize(
    "body", ["{", "{}", "[" * 50_000, b"\xff\xfe\x00"], ids=["cut", "table", "deep", "bytes"]
)
def test_a_body_that_is_no_list_is_refused(ask, body):
    assert ask("POST", "/results", body).status == 400


def test_the_limits_on_a_request(ask, today):
    assert len(refusals(ask, *(sound(today, "A") for _ in range(20)))) == 20
    assert ask("POST", "/results", [sound(today, "A") for _ in range(21)]).status == 400
    assert ask("POST", "/results", "[]".ljust(200_000)).status == 200
    assert ask("POST", "/results", **{"Content-Length": "200001"}).status == 413
    assert ask("PUT", "/photos/a/b", **{"Content-Length": "1000001"}).status == 413


def test_a_full_inbox_takes_a_change_but_no_new_result(ask, today, monkeypatch):
    monkeypatch.setattr(limits, "MOST_WAITING", 2)
    first, second, third = (sound(today, "A") for _ in range(3))
    answers = refusals(ask, first, second, third, first | {"revision": 2})
    assert answers == [None, None, "2 results are waiting already. Save them first.", None]


def test_only_a_whole_small_jpeg_that_a_result_names_is_kept(ask, inbox, today, monkeypatch):
    result = sound(today, "A", photos=["aaaa", "bbbb", "cccc"])

    def put(photo_id, data):
        return ask("PUT", f"/photos/{result['id']}/{photo_id}", data).status

    assert put("aaaa", jpeg()) == 422
    refusals(ask, result)
    assert [put("aaaa", each) for each in (b"<html>", jpeg((900, 900))[:-3000], jpeg((1601, 10)))] == [
        422
    ] * 3
    assert (put("zzzz", jpeg()), inbox.photos()) == (200, [])
    assert put("aaaa", jpeg((1600, 10))) == put("bbbb", jpeg().ljust(1_000_000, b"\0")) == 200
    monkeypatch.setattr(limits, "MOST_PHOTOS_WAITING", 2)
    assert put("cccc", jpeg()) == 422
    refusals(ask, result | {"revision": 2, "photos": ["bbbb"]})
    assert inbox.photos() == [inbox.photo(result["id"], "bbbb")]


def test_an_upload_that_is_cut_short_or_garbled_leaves_nothing_and_prints_nothing(server, ask, inbox, today):
    head = f"POST /{today.id}/results HTTP/1.1\r\nAuthorization: Bearer {today.token}\r\n"
    head += "Content-Length: 900\r\n\r\n["
    for sent in (
        head.encode(),
        b"\r\n\r\n",
        b"hello\r\n\r\n",
        b"GET / HTTP/1.1\r\nContent-Length: x\r\n\r\n",
    ):
        with connected(server) as connection:
            connection.sendall(sent)
    assert ask("GET", "/round").status == 200 and inbox.waiting() == {}


@pytest.mark.parametrize("limit", ["HEAD_TIME_S", "REQUEST_TIME_S"])
def test_a_silent_connection_is_dropped(server, monkeypatch, limit):
    monkeypatch.setattr(limits, "HEAD_TIME_S", 600)
    monkeypatch.setattr(limits, limit, 0.05)
    with connected(server) as connection:
        assert is_closed(connection)


def test_one_connection_too_many_is_dropped(server, today, monkeypatch):
    monkeypatch.setattr(limits, "MOST_CONNECTIONS", 2)
    monkeypatch.setattr(limits, "HEAD_TIME_S", 600)
    with connected(server), connected(server) as second, connected(server) as third:
        assert is_closed(third)
        second.sendall(f"GET /{today.id} HTTP/1.1\r\n\r\n".encode())
        assert second.recv(12) == b"HTTP/1.0 200"


def test_it_stops_when_it_is_closed_or_its_time_is_up(server, inbox, monkeypatch):
    with pytest.raises(InputError, match="cannot listen on"):
        Server(server.routes, "127.0.0.1", server.port)
    with connected(server):
        server.close()
    monkeypatch.setattr(limits, "LONGEST_LISTENING", timedelta(milliseconds=20))
    again = Server(server.routes, "localhost", server.port)
    again.wait()
    with pytest.raises(ConnectionError):
        connected(again)


@pytest.mark.parametrize(("host", "cure"), [("0.0.0.0", "every network"), ("laptop", "not an IPv4 address")])
def test_it_takes_only_one_plain_address(host, cure):
    with pytest.raises(InputError, match=cure):
        network.check_host(host)


def test_the_wifis_private_address_is_offered_first(monkeypatch):
    def adapters(*named):
        made = [SimpleNamespace(nice_name=name, ips=[SimpleNamespace(ip=ip)]) for name, ip in named]
        monkeypatch.setattr("ifaddr.get_adapters", lambda: made)

    monkeypatch.delenv("ROPEINSPECT_PHONE_HOST")
    unfit = [("lo", "127.0.0.1"), ("VSAT", "8.0.0.1"), ("Ethernet 2", "169.254.3.4"), ("six", ("::1", 0, 0))]
    adapters(
        *unfit, ("VirtualBox", "192.168.56.1"), ("Ethernet", "10.0.0.5"), ("Intel Wi-Fi 6", "192.168.1.20")
    )
    assert [each.host for each in network.addresses()] == ["192.168.1.20", "10.0.0.5", "192.168.56.1"]
    adapters(*unfit)
    with pytest.raises(InputError, match="Join the Wi-Fi"):
        network.addresses()


def test_a_phone_is_told_when_a_later_round_has_been_handed_out(ask, inbox, today):
    assert json.loads(ask("POST", "/results", []).text)["superseded"] is False
    issued.keep(inbox, today._replace(id="later", day="2026-12-22"))
    assert json.loads(ask("POST", "/results", []).text)["superseded"] is True

"""The addresses at which a phone might reach this computer."""

import os
from ipaddress import IPv4Address
from typing import NamedTuple

from ropeinspect.errors import InputError, quoted

USUAL_PORT = 8737
"""It is fixed, since a phone keeps its marks under the address that it opened."""
WHEN_IT_CANNOT_CONNECT = (
    "Put the phone and the laptop on the same Wi-Fi. On the phone, use flight mode with Wi-Fi on.",
    "Scan with the Camera app, and use no private tab. If the browser warns that it is not secure, go on.",
    "Windows must let ropeinspect through its firewall. An administrator has to allow that once.",
    "A crew Wi-Fi may keep its users apart. Use the ship's own, the phone's hotspot or a travel router.",
    "If the laptop has several addresses, try another.",
    "If nothing helps, copy the page to an Android phone as a file, and bring its result file back.",
)
_WIRELESS = ("wi-fi", "wifi", "wireless", "wlan", "wlp", "802.11")
_VIRTUAL = ("virtual", "vmware", "vethernet", "docker", "vpn", "br-", "tun", "tap")


class Address(NamedTuple):
    host: str
    network: str
    """What the system calls its adapter."""


def addresses() -> list[Address]:
    """Return this computer's addresses on private networks, the likeliest first. No packet is sent.

    ROPEINSPECT_PHONE_HOST names the only one to use.
    """
    import ifaddr

    if named := os.environ.get("ROPEINSPECT_PHONE_HOST"):
        return [Address(named, "")]
    found = [
        Address(each.ip, adapter.nice_name)
        for adapter in ifaddr.get_adapters()
        for each in adapter.ips
        if isinstance(each.ip, str) and _is_for_phones(IPv4Address(each.ip))
    ]
    if not found:
        raise InputError("this computer is on no private network. Join the Wi-Fi that the phone is on.")
    return sorted(found, key=lambda each: (_named(each, _VIRTUAL), not _named(each, _WIRELESS)))


def _is_for_phones(ip: IPv4Address) -> bool:
    return ip.is_private and not (ip.is_loopback or ip.is_link_local or ip.is_unspecified)


def _named(address: Address, words: tuple[str, ...]) -> bool:
    return any(word in address.network.casefold() for word in words)


def usual_port() -> int:
    """ROPEINSPECT_PHONE_PORT names another."""
    named = os.environ.get("ROPEINSPECT_PHONE_PORT") or str(USUAL_PORT)
    if not (named.isdecimal() and int(named) <= 65535):
        raise InputError(
            f"{quoted(named)} is not a port. Give a number up to 65535.", "ROPEINSPECT_PHONE_PORT"
        )
    return int(named)


def check_host(host: str) -> str:
    """Return the one address to listen on. No name is looked up, and "every address" is refused."""
    try:
        ip = IPv4Address("127.0.0.1" if host == "localhost" else host)
    except ValueError:
        raise InputError(f"{quoted(host)} is not an IPv4 address. Give one such as 192.168.1.20.") from None
    if ip.is_unspecified:
        raise InputError(f"{host} means every network. Give the one address that the phone is to use.")
    return str(ip)

"""Whether students can reach the address at which the site is being used."""

import ipaddress
import re

_THIS_COMPUTER = (
    "Links made here begin with {address}, which works only on the computer that runs the site, so students cannot "
    "open them. Open this page at the address that students will use, and make the links there."
)
_THIS_NETWORK = (
    "Links made here begin with {address}, which works only inside this network, so students cannot open them from "
    "elsewhere. If the site has a public address, open this page there to make the links."
)


def address_warning(host: str, address: str) -> str:
    """A warning if students cannot be expected to reach this host, or else nothing."""
    host = host.lower().rstrip(".")
    try:
        number = ipaddress.ip_address(host)
        number = getattr(number, "ipv4_mapped", None) or number
        is_local, is_private = number.is_loopback or number.is_unspecified, not number.is_global
    except ValueError:
        is_local = bool(re.fullmatch(r"(.*\.)?localhost(\.localdomain)?|127(\.[0-9]+)+", host))
        is_private = "." not in host or host.endswith((".local", ".internal", ".lan", ".home.arpa", ".localdomain"))
    return (_THIS_COMPUTER if is_local else _THIS_NETWORK if is_private else "").format(address=address)

"""Which addresses a webhook may be sent to. Nothing here touches the network."""

from collections.abc import Callable, Sequence
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address

import httpx

Address = IPv4Address | IPv6Address
Networks = Sequence[IPv4Network | IPv6Network]
Resolver = Callable[[str], Sequence[str]]

_NAT64 = IPv6Network("64:ff9b::/96")


class TargetRefused(ValueError):
    pass


def parse_target(text: str, allowed: Networks) -> httpx.URL:
    """Checks what can be known without looking the name up."""
    try:
        url = httpx.URL(text)
        host, port = url.host, url.port
    except (httpx.InvalidURL, ValueError):
        raise TargetRefused("it is not a URL") from None
    if url.scheme not in ("http", "https") or not host:
        raise TargetRefused("it must start with http:// or https:// and name a host")
    if port is not None and not 0 < port < 65_536:
        raise TargetRefused("its port is out of range")
    if url.userinfo:
        raise TargetRefused("it may not hold a user name or a password")
    if host.rstrip(".").rpartition(".")[2] == "localhost":
        _require_allowed(IPv4Address("127.0.0.1"), allowed)
    elif address := _literal(host):
        _require_allowed(address, allowed)
    return url


def addresses_for(url: httpx.URL, allowed: Networks, resolve: Resolver) -> list[Address]:
    """The addresses to connect to. One refused address refuses the whole name."""
    literal = _literal(url.host)
    found = [literal] if literal else [ip_address(a) for a in resolve(url.raw_host.decode())]
    if not found:
        raise TargetRefused("its name has no address")
    for address in found:
        _require_allowed(address, allowed)
    return found


def _literal(host: str) -> Address | None:
    try:
        return ip_address(host)
    except ValueError:
        return None


def _require_allowed(address: Address, allowed: Networks) -> None:
    # An IPv6 address that wraps an IPv4 one reaches that one.
    if isinstance(address, IPv6Address):
        translated = IPv4Address(int(address) & 0xFFFFFFFF) if address in _NAT64 else None
        address = address.ipv4_mapped or address.sixtofour or translated or address
    site_local = isinstance(address, IPv6Address) and address.is_site_local
    public = address.is_global and not (address.is_multicast or address.is_reserved or site_local)
    if not public and not any(address in network for network in allowed):
        raise TargetRefused("it points to a private, loopback or link-local address")

"""The webhook guard, as a pure function: no name is looked up and no address is contacted."""

from ipaddress import ip_address, ip_network

import pytest

from wwrcheck_worker.targets import TargetRefused, addresses_for, parse_target

PUBLIC = "93.184.215.14"
INSIDE = [
    "127.0.0.1",
    "127.8.8.8",
    "0.0.0.0",
    "10.1.2.3",
    "172.16.0.1",
    "192.168.1.1",
    "169.254.169.254",
    "100.64.0.1",
    "224.0.0.1",
    "255.255.255.255",
    "::",
    "::1",
    "fe80::1",
    "fec0::1",
    "fd00::1",
    "ff02::1",
    "::ffff:127.0.0.1",
    "::127.0.0.1",
    "64:ff9b::a00:1",
    "2002:a00:1::",
]


def resolved(url, addresses, allowed=()):
    return addresses_for(parse_target(url, allowed), allowed, lambda _: addresses)


@pytest.mark.parametrize("address", INSIDE)
def test_an_inside_address_is_refused_as_written_and_after_resolution(address):
    with pytest.raises(TargetRefused):
        parse_target(f"http://[{address}]/" if ":" in address else f"http://{address}/", ())
    with pytest.raises(TargetRefused):
        resolved("https://documents.example/", [PUBLIC, address])


@pytest.mark.parametrize("host", ["2130706433", "0x7f000001", "127.1", "LOCALHOST.", "a.localhost"])
def test_other_spellings_of_loopback_are_refused(host):
    with pytest.raises(TargetRefused):
        resolved(f"http://{host}/", ["127.0.0.1"])


@pytest.mark.parametrize(
    "url",
    [
        "",
        "documents.example",
        "ftp://documents.example/",
        "file:///etc/passwd",
        "http://",
        "http://[::1",
        "http://xn--/",
        "http://user:password@documents.example/",
        "http://documents.example:70000/",
        "http://documents.example/\r\nHost: other",
    ],
)
def test_what_is_not_a_plain_http_url_is_refused(url):
    with pytest.raises(TargetRefused):
        parse_target(url, ())


def test_a_public_name_gives_the_addresses_that_were_checked():
    assert resolved("https://documents.example:8443/a?b", [PUBLIC]) == [ip_address(PUBLIC)]


def test_a_name_with_no_address_is_refused():
    with pytest.raises(TargetRefused):
        resolved("https://documents.example/", [])


def test_the_operator_opens_only_the_networks_named():
    allowed = [ip_network("10.1.0.0/16")]
    assert resolved("http://documents.example/", ["10.1.2.3"], allowed) == [ip_address("10.1.2.3")]
    with pytest.raises(TargetRefused):
        resolved("http://documents.example/", ["10.2.0.1"], allowed)

"""This computer's addresses, read from its own tables: no socket is opened and nothing is sent."""

import re
import sys
from pathlib import Path

_IPV4 = r"\d+\.\d+\.\d+\.\d+"


def network_addresses() -> list[str]:
    """The IPv4 addresses on its networks, the one that others are likeliest to reach first."""
    import ifaddr

    routes = default_routes()
    ranks = {}
    for adapter in ifaddr.get_adapters():
        for address in (each.ip for each in adapter.ips):
            if isinstance(address, str) and not address.startswith("127."):
                places = (i for i, route in enumerate(routes) if route in (adapter.name, address))
                ranks[address] = (next(places, len(routes)), _unlikeliness(address))
    return sorted(ranks, key=ranks.__getitem__)


def _unlikeliness(address: str) -> int:
    """For a network without a router: self-assigned addresses, VirtualBox's and Docker's."""
    if address.startswith("169.254."):
        return 2
    return int(address.startswith(("192.168.56.", "172.17.", "172.18.")))


def default_routes() -> list[str]:
    """The interface of each default route by way of a router, best first: its name or address.

    A route without a router is a tunnel, which the tablets in the room cannot reach.
    """
    try:
        table = _routing_table()
    except OSError:
        return []
    forms = (
        # Linux
        r"(?P<way>\S+)\s+0{8}\s+(?!0{8})\w{8}\s+\w+\s+\d+\s+\d+\s+(?P<metric>\d+)\s+0{8}\b",
        # Windows
        rf"\s*0\.0\.0\.0\s+0\.0\.0\.0\s+{_IPV4}\s+(?P<way>{_IPV4})\s+(?P<metric>\d+)",
        # macOS, which lists them in order
        rf"default\s+{_IPV4}\s+\w+\s+(?:\d+\s+)*(?P<way>[a-z]\S*)(?P<metric>)",
    )
    found = filter(None, (re.match(form, line) for line in table.splitlines() for form in forms))
    return [route["way"] for route in sorted(found, key=lambda route: int(route["metric"] or 0))]


def _routing_table() -> str:
    if sys.platform == "linux":
        return Path("/proc/net/route").read_text(encoding="ascii", errors="replace")
    import subprocess

    # Both print numbers only, so they look up no names.
    command = ["route", "print", "-4"] if sys.platform == "win32" else ["netstat", "-rn", "-finet"]
    return subprocess.run(command, capture_output=True).stdout.decode("ascii", "replace")

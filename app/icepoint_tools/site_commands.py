"""``icepoint site`` and ``icepoint serve``."""

from __future__ import annotations

import argparse
import contextlib
import errno
import ipaddress
from pathlib import Path

from icepoint_tools.network import network_addresses

DEFAULT_PORT = 8090
#: Windows denies access to a port that another program holds exclusively, or that it has reserved.
_TAKEN = (errno.EADDRINUSE, errno.EACCES)


def add_parser(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    site = subparsers.add_parser("site", help="write the app as a static site")
    site.add_argument("folder", type=Path, metavar="DIR", help="new, empty, or an earlier site")
    site.set_defaults(run=_site)
    serve = subparsers.add_parser("serve", help="build the app and serve it")
    serve.add_argument(
        "--host", nargs="?", default="127.0.0.1", const="0.0.0.0", metavar="H",
        help="the address to listen on; alone, every network (default: this computer only)",
    )  # fmt: skip
    serve.add_argument(
        "--port",
        type=int,
        metavar="N",
        help=f"default: {DEFAULT_PORT}, or a free one if it is taken",
    )
    serve.set_defaults(run=_serve)
    for parser in (site, serve):
        parser.add_argument(
            "--pyodide-from",
            metavar="DIR_OR_URL",
            help="take Pyodide and NumPy from an official distribution",
        )


def _site(args: argparse.Namespace) -> int:
    from icepoint_tools.site import assemble, folder

    folder.own_files(args.folder)  # refuse before the slow part
    folder.publish(assemble.site_files(args.pyodide_from), args.folder)
    if b"* -text" not in (args.folder / folder.ATTRIBUTES).read_bytes():
        print(f"Add the line “* -text” to your {folder.ATTRIBUTES}, or Git may alter the site.")
    print(f"The site is in {args.folder}")
    return 0


def _serve(args: argparse.Namespace) -> int:
    from icepoint_tools.server import SiteServer
    from icepoint_tools.site import assemble

    if not 0 <= (args.port or 0) <= 65535:
        raise ValueError(f"Port {args.port} is outside the range 0 to 65535.")
    files = assemble.site_files(args.pyodide_from)
    port = DEFAULT_PORT if args.port is None else args.port
    try:
        server = SiteServer(files, args.host, port)
    except OSError as error:
        if args.port is not None or error.errno not in _TAKEN:
            raise OSError(f"Cannot listen on {args.host} port {port}: {error.strerror}.") from error
        server = SiteServer(files, args.host, 0)
    with server, contextlib.suppress(KeyboardInterrupt):
        announce(str(server.server_address[0]), server.server_address[1], args.host != "127.0.0.1")
        server.serve_forever()
    return 0


def announce(bound: str, port: int, with_code: bool) -> None:
    """Print where the app is, with a QR code for the first address if others are to scan it."""
    everywhere = ipaddress.ip_address(bound).is_unspecified
    hosts = [*network_addresses(), "127.0.0.1"] if everywhere else [bound]
    urls = [f"http://{f'[{host}]' if ':' in host else host}:{port}/" for host in hosts]
    print(f"Icepoint is at {' and '.join(urls)}")
    if with_code:
        import segno

        try:
            segno.make_qr(urls[0]).terminal(compact=True)
        except UnicodeEncodeError:  # a console without block characters
            segno.make_qr(urls[0]).terminal()
    print("Press Ctrl+C to stop.", flush=True)

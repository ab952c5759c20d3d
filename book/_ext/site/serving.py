"""`make serve`: the built book for this machine alone."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from .portable import with_address

# Not every system knows these types, and a browser runs a module only under the right one.
MODULE_TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm"}


class _Handler(SimpleHTTPRequestHandler):
    extensions_map = MODULE_TYPES

    def do_GET(self) -> None:
        """Give a downloaded notebook this server's address, for its wheel and its links, if it has no other."""
        file = Path(self.translate_path(self.path))
        if file.suffix != ".ipynb" or not file.is_file():
            return super().do_GET()
        site = "http://{}:{}/".format(*self.connection.getsockname())
        body = with_address(file.read_text(encoding="utf-8"), site).encode()
        self.send_response(200)
        self.send_header("Content-Type", "application/x-ipynb+json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *arguments: Any) -> None:
        pass


def server(folder: Path, port: int = 0) -> ThreadingHTTPServer:
    """A server for a folder, on a free port unless one is given."""
    return ThreadingHTTPServer(("127.0.0.1", port), partial(_Handler, directory=str(folder)))

"""A web server on this computer, with invented tiles under the names of the real collections."""

import re
import ssl
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
from affine import Affine

from tests.invented import hills_m, write_dem, write_raster


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.requests.append((self.path, self.headers.get("Range")))
        fault = server.faults.pop(0) if server.faults else None
        body = b"<html>Log in</html>" if fault == "page" else server.files.get(self.path)
        if body is None or isinstance(fault, int):
            self.send_error(fault if isinstance(fault, int) else 404)
            return
        tag, start = f'"{hash(body)}"', 0
        asked = re.match(r"bytes=(\d+)-", self.headers.get("Range", ""))
        if asked and fault != "whole" and self.headers.get("If-Range", tag) == tag:
            start = int(asked[1])
        self.send_response(206 if start else 200)
        if start:
            self.send_header("Content-Range", f"bytes {start}-{len(body) - 1}/{len(body)}")
        self.send_header("Content-Length", len(body) - start)
        self.send_header("ETag", tag)
        self.end_headers()
        self.wfile.write(body[start : start + 1000] if fault == "cut" else body[start:])

    do_HEAD = do_GET

    def log_message(self, *_):
        """Quiet."""


@contextmanager
def serving(monkeypatch, certificate=None):
    """``faults`` spoil the next answers: a status, "cut", "whole" (no ranges) or "page".

    Downloads go to it even where no address is given, and never through a proxy.
    With ``certificate``, a file that also holds its key, the server speaks HTTPS.
    """
    with HTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.files, server.faults, server.requests = {}, [], []
        server.url = f"http{'s' if certificate else ''}://127.0.0.1:{server.server_port}"
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        monkeypatch.setenv("EMCDESK_TERRAIN_URL", server.url)
        monkeypatch.setenv("no_proxy", "*")
        monkeypatch.setattr("emcdesk.files.base.download.PAUSES_S", (0.0, 0.0))
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()


def publish_dem(server, folder, lat, lon, seconds=10, height_m=hills_m):
    """Like Copernicus: posts on the whole degrees, less the south and east rows; not square."""
    name = f"Copernicus_DSM_COG_{seconds}_N{lat:02d}_00_E{lon:03d}_00_DEM"
    down, across = 6000 // seconds, (4000 if lat < 60 else 3000) // seconds
    rows, cols = np.indices((down, across))
    heights_m = height_m(lat + 1 - rows / down, lon + cols / across).astype(np.float32)
    transform = Affine(1 / across, 0, lon - 0.5 / across, 0, -1 / down, lat + 1 + 0.5 / down)
    path = write_raster(folder / "published.tif", heights_m, transform)
    server.files[f"/{name}/{name}.tif"] = path.read_bytes()
    return f"/{name}/{name}.tif"


def publish_cover(server, folder, lat, lon):
    bounds = (lon, lat, lon + 3, lat + 3)
    path = write_dem(
        folder / "published.tif", lambda y, _: 10 + 0 * y, bounds, 0.01, dtype=np.uint8
    )
    name = f"ESA_WorldCover_10m_2021_v200_N{lat:02d}E{lon:03d}_Map.tif"
    server.files[f"/v200/2021/map/{name}"] = path.read_bytes()

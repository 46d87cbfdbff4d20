"""Downloads over HTTPS, from a server on this computer whose certificate is made here."""

import shutil
import subprocess

import pytest

from emcdesk.engine.work import Work
from emcdesk.files.base.download import fetch
from emcdesk.gui.map.background import Background
from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.errors import InputError
from emcdesk.terrain.grid import Grid
from tests.loopback import serving

pytestmark = pytest.mark.skipif(not shutil.which("openssl"), reason="needs the openssl program")


def self_signed(path, host="IP:127.0.0.1"):
    key = path.with_suffix(".key")
    options = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2"
    names = ["-subj", f"/CN={path.stem}", "-addext", f"subjectAltName={host}"]
    files = ["-keyout", key, "-out", path]
    subprocess.run(["openssl", *options.split(), *names, *files], check=True, capture_output=True)
    path.write_text(path.read_text() + key.read_text())
    return path


@pytest.fixture
def trust(monkeypatch, tmp_path):
    """Sets the one certificate that the system trusts, and the one that certifi does."""
    other = self_signed(tmp_path / "other.pem")

    def trust(system=other, certifi=other):
        monkeypatch.setenv("SSL_CERT_FILE", str(system))
        monkeypatch.setattr("certifi.where", lambda: str(certifi))

    return trust


def download(server, folder, pauses):
    server.files["/a"] = b"a tile"
    fetch(f"{server.url}/a", folder / "a", lambda _: None, lambda *_: None, pauses.append)
    return (folder / "a").read_bytes()


def draw_background(server):
    grid = Grid(40.0, 100.0)
    view = Viewport().at(*grid.to_plane(55.0, 40.0))
    Background(server.url + "/{z}/{x}/{y}").draw(grid, view, Work())


@pytest.mark.parametrize("store", ["system", "certifi"])
def test_either_store_of_certificates_is_enough(store, trust, monkeypatch, tmp_path, qapp):
    certificate = self_signed(tmp_path / "server.pem")
    trust(**{store: certificate})
    with serving(monkeypatch, certificate) as server:
        assert download(server, tmp_path, []) == b"a tile"
        draw_background(server)
        assert len(server.requests) > 1


@pytest.mark.parametrize(
    ("host", "cause"), [("IP:127.0.0.1", "self.signed"), ("DNS:elsewhere.invalid", "mismatch")]
)
def test_a_bad_certificate_is_named_and_not_retried(
    host, cause, trust, monkeypatch, tmp_path, qapp
):
    certificate = self_signed(tmp_path / "server.pem", host)
    trust(system=certificate) if cause == "mismatch" else trust()
    pauses = []
    with serving(monkeypatch, certificate) as server:
        with pytest.raises(InputError, match=f"certificate is not trusted .*{cause}"):
            download(server, tmp_path / "tiles", pauses)
        with pytest.raises(InputError, match=f"certificate is not trusted .*{cause}"):
            draw_background(server)
    assert pauses == [] and server.requests == []
    assert not (tmp_path / "tiles").exists()

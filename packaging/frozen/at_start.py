"""Runs before either executable. A Linux build may start on another distribution."""

import os
import ssl
import sys

# Where Debian, Red Hat, SUSE and macOS keep the system's certificates.
_SYSTEM_CERTIFICATES = (
    "/etc/ssl/certs/ca-certificates.crt",
    "/etc/pki/tls/certs/ca-bundle.crt",
    "/etc/ssl/ca-bundle.pem",
    "/etc/ssl/cert.pem",
)

if sys.platform == "linux":
    # The viewer that opens a report must not find this build's libraries before its own.
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original

# OpenSSL looks for certificates where the builder's system keeps them.
if sys.platform != "win32" and not ssl.get_default_verify_paths().cafile:
    for bundle in filter(os.path.isfile, _SYSTEM_CERTIFICATES):
        os.environ.setdefault("SSL_CERT_FILE", bundle)

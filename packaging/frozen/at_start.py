"""Runs before either executable. A Linux build may start on another distribution."""

import os
import ssl
import sys

import certifi

if sys.platform == "linux":
    # The viewer that opens a report must not find this build's libraries before its own.
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original

# OpenSSL looks for certificates where the builder's system keeps them.
if sys.platform != "win32" and not any(ssl.get_default_verify_paths()[:2]):
    os.environ["SSL_CERT_FILE"] = certifi.where()

"""deploy/nginx.conf in a real nginx, on loopback, with a certificate made on the spot."""

import asyncio
import os
import shutil
import ssl
import subprocess
from contextlib import asynccontextmanager

import pytest

from tests.support.process import ROOT
from tests.support.web_client import until_listening

NGINX = shutil.which("nginx", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
needs_nginx = pytest.mark.skipif(not (NGINX and shutil.which("openssl")), reason="needs nginx and openssl")


def _configure(folder, ports):
    """Only the example's ports, name and paths are changed."""
    certificate = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=quotebot"
    files = "-addext subjectAltName=IP:127.0.0.1 -keyout privkey.pem -out fullchain.pem"
    subprocess.run(f"openssl {certificate} {files}".split(), cwd=folder, check=True, capture_output=True)
    site = (ROOT / "deploy" / "nginx.conf").read_text("utf-8")
    for old, new in {
        **{f"listen {x}": f"listen 127.0.0.1:{ports[x]}" for x in (80, 443)},
        **{f"127.0.0.1:{x};": f"127.0.0.1:{ports[x]};" for x in (8378, 8380, 8381)},
        **dict.fromkeys(("/etc/letsencrypt/live/quote.example.ru", "/var/log/nginx"), str(folder)),
    }.items():
        assert old in site
        site = site.replace(old, new)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    paths = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    main = f"daemon off; master_process off; pid {folder}/pid; error_log {folder}/error.log; events {{}}"
    (folder / "nginx.conf").write_text(f"{main} http {{ access_log off; {paths}\n{site} }}", "utf-8")


@asynccontextmanager
async def reverse_proxy(folder, ports):
    """`ports` maps each port of the example to a free one. Gives a context that trusts the certificate."""
    _configure(folder, ports)
    process = await asyncio.create_subprocess_exec(NGINX, "-e", "stderr", "-c", folder / "nginx.conf")

    def check_running():
        assert process.returncode is None

    try:
        await until_listening(ports[443], check_running)
        yield ssl.create_default_context(cafile=folder / "fullchain.pem")
    finally:
        if process.returncode is None:
            process.terminate()
        await process.wait()

"""Folds the site into one HTML file, which runs from `file://`."""

import json
import re
from base64 import b64encode
from pathlib import PurePosixPath

from .bundles import Files
from .markup import BODY_END, insert, relink

TYPES = {".js": "text/javascript", ".css": "text/css;charset=utf-8", ".svg": "image/svg+xml"}
# A module at a data: address has no folder, so its imports go by names that an import map resolves.
RELATIVE_IMPORT = re.compile(rb"""(\b(?:from|import)\s*\(?\s*["'])\./""")
PRELOAD = re.compile(r'<link rel="(?:modulepreload|preload|prefetch)"[^>]*>')
CHARSET = '<meta charset="utf-8">'


def single_file(site: Files) -> bytes:
    addresses = {name: data_address(name, site[name]) for name in sorted(site) if PurePosixPath(name).suffix in TYPES}
    imports = {f"gearcore/{name}": address for name, address in addresses.items() if name.endswith(".js")}
    page = relink(PRELOAD.sub("", site["index.html"].decode()), lambda name: addresses.get(name, name))
    head = f'<meta name="single-file"><script type="importmap">{json.dumps({"imports": imports})}</script>'
    page = page.replace(CHARSET, CHARSET + head, 1)
    # Last, so that the page shows while they are read. Modules run only after that.
    carried = (
        f'<script type="text/plain" data-file="{name}">{b64encode(content).decode()}</script>\n'
        for name, content in sorted(site.items())
        if name.startswith("runtime/") or name in ("licenses.html", "manual/index.html", "search.json")
    )
    return insert(page, BODY_END, "".join(carried)).encode()


def data_address(name: str, content: bytes) -> str:
    if name.endswith(".js"):
        content = RELATIVE_IMPORT.sub(rb"\1gearcore/", content) + f"\n//# sourceURL={name}".encode()
    return f"data:{TYPES[PurePosixPath(name).suffix]};base64,{b64encode(content).decode()}"

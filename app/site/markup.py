"""What both the hosted site and the single file do to `index.html`."""

import re
from collections.abc import Callable

from .errors import BuildError

HEAD = '<link rel="stylesheet" href="offline.css"><script type="module" src="offline.js"></script>'
OPEN_LINK = '<button id="open-link">Open link…</button>'
MENU = (
    '<a id="licenses" href="licenses.html" target="_blank">Third-party licenses</a>'
    '<button id="update">Reload with the new version</button>'
)
NOTICE = (
    '<div id="notice" role="status" hidden><span></span><button id="reload">Reload</button>'
    '<button id="dismiss" aria-label="Dismiss">×</button></div>'
)
HEAD_END, BODY_END, MENU_END = "</head>", "</body>", '<p id="offline"'


def insert(page: str, before: str, markup: str) -> str:
    if before not in page:
        raise BuildError(f"index.html has no {before}, where the build adds to it.")
    return page.replace(before, markup + before, 1)


def with_offline_controls(page: str) -> str:
    page = insert(page, '<button data-download="design"', OPEN_LINK)
    return insert(insert(insert(page, HEAD_END, HEAD), MENU_END, MENU), BODY_END, NOTICE)


def relink(page: str, address: Callable[[str], str]) -> str:
    """The page, with each file that it names replaced by that file's `address`."""
    return re.sub(r'\b(src|href)="([\w./-]+)"', lambda found: f'{found[1]}="{address(found[2])}"', page)

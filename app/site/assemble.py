"""Puts the site together from the project's sources and the runtime."""

from pathlib import Path

from .bundles import Files
from .cache import cache_folder, scratch
from .errors import BuildError
from .locking import locked
from .markup import with_offline_controls
from .notices import license_files, render_notices
from .runtime import runtime_files
from .single import single_file

APP = Path(__file__).resolve().parents[1]
LIBRARY = APP.parent / "gearcore"
# Inside the package once installed, beside it in a checkout.
STATIC = APP / "static" if (APP / "static").is_dir() else APP.parent / "static"


def build(out: Path) -> None:
    """Write the site into the folder `out`, replacing an earlier build whole."""
    from .shell import render_index  # needs numpy, which build.py has yet to install when it imports us

    check_replaceable(out)
    static = read_folder(STATIC)
    static["index.html"] = render_index(static["index.html"].decode()).encode()
    write_site(out, published(site_files(static, application_files())))


def published(site: Files) -> Files:
    """The site as a host gets it: installable, with its manual and notices, and with itself as a single file."""
    from .manual import render_manual  # these need what build.py installs, too
    from .search import search_index
    from .webapp import SINGLE_FILE, web_app

    page = with_offline_controls(site["index.html"].decode())
    site = site | {"index.html": page.encode(), "licenses.html": render_notices(license_files())}
    site |= {"manual/index.html": render_manual(), "search.json": search_index()}
    return web_app(site) | {SINGLE_FILE: single_file(site)}


def application_files() -> Files:
    """The project's own Python, as the browser imports it."""
    app = read_folder(APP, skip=("site", "static", "docs"))
    return within("gearcore", read_folder(LIBRARY)) | within("gearcore_app", app)


def site_files(static: Files, application: Files) -> Files:
    runtime = runtime_files(application, {name: static[name] for name in ("worker.js", "memory.js")})
    return static | within("runtime", runtime) | within("licenses", license_files())


def read_folder(folder: Path, skip: tuple[str, ...] = ()) -> Files:
    """The files under a folder, less caches, hidden files and the sub-folders named in `skip`."""
    names = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {
        name.as_posix(): (folder / name).read_bytes()
        for name in names
        if name.parts[0] not in skip and not any(part.startswith((".", "__pycache__")) for part in name.parts)
    }


def within(folder: str, files: Files) -> Files:
    return {f"{folder}/{name}": content for name, content in files.items()}


def check_replaceable(out: Path) -> None:
    """A build deletes what was there, so it must be sure that this was a build too."""
    if not out.exists() or (out / "runtime" / "manifest.json").is_file():
        return
    if not out.is_dir() or any(out.iterdir()):
        raise BuildError(f"{out} exists and is not a Gearcore site. Choose a new or empty folder.")


def write_site(out: Path, files: Files) -> None:
    out = out.resolve()
    with scratch(out.parent) as folder:
        for name, content in files.items():
            path = folder / "new" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        with locked(cache_folder() / "sites.lock"):
            check_replaceable(out)
            if out.exists():
                out.rename(folder / "old")
            (folder / "new").rename(out)

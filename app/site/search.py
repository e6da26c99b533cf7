"""The index behind the search box. `static/matching.js` ranks its entries, and `static/reveal.js` leads to them."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from gearcore.inputs.table import FIELDS, GROUPS

from ..examples import EXAMPLES
from ..pages import DIALOGS, PAGES, VIEW_CHOICES
from .manual import DOCS, sections
from .places import Named, input_places, page_label, result_places
from .synonyms import PAGE_SYNONYMS, synonyms_of

Entry = dict[str, Any]
Results = Sequence[tuple[Named, list[str]]]


def search_index() -> bytes:
    results = list(result_places())
    entries = [*_pages(), *_results(results), *_inputs(results), *_examples(), *_manual()]
    return json.dumps(entries, ensure_ascii=False, separators=(",", ":")).encode()


def _entry(kind: str, key: str, label: str, where: str, names: Sequence[str] = (), **more: object) -> Entry:
    return {"kind": kind, "key": key, "label": label, "where": where, "names": names, **more}


def _pages() -> Iterator[Entry]:
    for name, page in (PAGES | {"export": DIALOGS["export"]}).items():
        place = f"page={name}".removesuffix("design")
        yield _entry("Page", place, page.label, "", PAGE_SYNONYMS.get(name, ()))
        if name in VIEW_CHOICES:
            field = FIELDS[VIEW_CHOICES[name]]
            for value, label in (field.choices or {}).items():
                yield _entry("Page", f"{place}&{field.name}={value}", label, page.label)


def _glossary_symbols() -> dict[str, str]:
    """By flag, where a line of the glossary has a symbol for each."""
    found: dict[str, str] = {}
    for line in (DOCS / "glossary.md").read_text(encoding="utf-8").splitlines():
        if flags := re.findall(r"`--([\w-]+)`", line):
            symbols = line.split("|")[1].strip(" †").split(", ") if line.startswith("|") else []
            found |= dict(zip(flags if len(flags) == len(symbols) else flags[:1], symbols, strict=False))
    return found


def _inputs(results: Results) -> Iterator[Entry]:
    symbols = {row.key.replace("_", "-"): row.symbol for row, _ in results} | _glossary_symbols()
    for name, (group, place) in input_places().items():
        field = FIELDS[name]
        yield _entry(
            "Input",
            name,
            field.label,
            f"{page_label(place)} › {GROUPS[group].label}",
            [name, *synonyms_of(name, page_label(place))],
            symbol=symbols.get(name, ""),
            places=[place],
            text=" ".join([field.help, *(field.choices or {}).values()]),
        )


def _results(results: Results) -> Iterator[Entry]:
    """A result that several pages show is listed once for each."""
    found: dict[tuple[str, ...], Entry] = {}
    for row, places in results:
        where = page_label(places[0])
        names = [row.key, *synonyms_of(row.key, where)]
        # Some labels mean something only under their table's title.
        also = "" if row.key.split("_")[-1] in row.label.lower() else f" › {row.key.replace('_', ' ')}"
        entry = _entry("Result", row.key, row.label, where + also, names, symbol=row.symbol, places=[], text=row.note)
        known = found.setdefault((row.key, row.label, where), entry)
        known["places"] = list(dict.fromkeys([*known["places"], *places]))
    order = [page.label for page in (PAGES | DIALOGS).values()]
    # A link is a result only in the JSON.
    return (
        one
        for one in sorted(found.values(), key=lambda one: order.index(one["where"].split()[0]))
        if one["key"] != "link"
    )


def _examples() -> Iterator[Entry]:
    for topic, links in EXAMPLES.items():
        for label, link in links.items():
            yield _entry("Example", link, label, topic)


def _manual() -> Iterator[Entry]:
    for place, heading, title, text in sections():
        words = " ".join(dict.fromkeys(re.findall(r"[^\W\d_]{3,}", text.lower())))
        yield _entry("Manual", place, heading, title * (title != heading), text=words)

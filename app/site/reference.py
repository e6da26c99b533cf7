"""The manual's list of every input, written from the table that defines them."""

from html import escape
from itertools import groupby

from gearcore.inputs.field import Field
from gearcore.inputs.link import read_link
from gearcore.inputs.table import FIELDS, GROUPS

from ..pages import manual_of
from .places import input_places, page_label

TITLE = "Every input"
# Where a group is explained, if that is not with its page.
_EXPLAINED = {
    "tool": "tools",
    "tool-features": "tools--features-of-a-hob",
    "rack": "rack-files",
    "outline": "export",
    "master": "t-factor",
    "cutter-wear": "t-factor",
    "dividing-head": "milling",
    "hobber": "milling",
    "quadrant": "milling",
    "measured-profile": "measured-profiles",
    "varying-load": "spectra",
    "compound": "trains",
    "chariot": "trains",
    "efficiency": "trains",
    "drawing": "drawing",
    "about": "sharing",
}


def inputs_html() -> str:
    lead = (
        "The name under each is its key in a link or design file, and with two dashes its flag. Limits are in metric "
        "units; a design may narrow them."
    )
    parts = [f'<h2 id="input">{TITLE}</h2><p>{lead}</p>']
    for group, members in groupby(input_places().items(), lambda item: item[1][0]):
        places = {name: place for name, (_, place) in members}
        place = next(iter(places.values()))
        about = _EXPLAINED.get(group) or manual_of(read_link(place)["page"] or "design")
        rows = "".join(_row(FIELDS[name], about) for name in places)
        parts.append(
            f"<h3>{escape(GROUPS[group].label)}</h3><p>Under {escape(page_label(place))}.</p>"
            f'<table class="inputs"><tbody>{rows}</tbody></table>'
        )
    return "".join(parts)


def _row(field: Field, about: str) -> str:
    facts = [field.help]
    if field.parts:
        facts.append(f"Its values: {', '.join(field.parts)}.")
    if field.choices:
        facts.append(f"One of: {'; '.join(f'{label} ({value})' for value, label in field.choices.items())}.")
    elif field.kind in ("number", "integer"):
        facts.append(
            f"From {field.low:,.10g} to {field.high:,.10g} {field.unit.metric}".rstrip().replace(" °", "°") + "."
        )
    if field.default is not None:
        facts.append(
            f"Default: {field.default:g}." if isinstance(field.default, float) else f"Default: {field.default}."
        )
    return (
        f'<tr id="input--{field.name}"><th scope="row">{escape(field.label)}<br><code>{field.name}</code></th>'
        f'<td>{escape(" ".join(facts))} <a href="#{about}">More</a></td></tr>'
    )

"""The criteria side by side, as HTML: each has a line of words over its line of figures."""

from collections.abc import Sequence
from html import escape
from itertools import groupby

from gearcore.base.units import Units
from gearcore.shifts.report.offsets import criteria_listing, name_of, verdict_of
from gearcore.shifts.study.offsets import Comparison

from ...widgets import markup

_GIVEN = "The design's own shifts, typed or following from other inputs."


def criteria_table(comparison: Comparison, links: Sequence[str | None], units: Units, wide: bool) -> str:
    """A click on a criterion follows its link. The tip lands are left to its file; unless it is `wide`, so is the
    sliding.
    """
    results = criteria_listing(comparison.candidates)
    left_out = ("shift", "thickness") if wide else ("offset", "sliding", "thickness")
    results = results.only(*(one.key for one in results.columns[1:-1] if not one.key.endswith(left_out)))
    heads = []
    for _, group in groupby(results.columns, lambda column: column.label):
        column, *rest = group
        name = markup.explained(results.key, column, escape(column.label))
        heads.append(f'<th colspan="{1 + len(rest)}">{name} <small>{escape(column.unit.name(units))}</small></th>')
    roles = [role if role in ("pinion", "gear") else "" for role in (one.key.split("_")[0] for one in results.columns)]
    members = "".join(
        f'<th scope="col" class="{role}">{role.capitalize()}</th>' if role else "<td></td>" for role in roles
    )

    bodies, number = [], 0
    for candidate, line, link in zip(comparison.candidates, results.lines, links, strict=True):
        criterion, own, name = candidate.criterion, candidate is comparison.own, escape(name_of(candidate))
        number += criterion is not None
        title = f"<a {markup.href(link)}>{name}</a>" if link else f"<b>{name}</b><em>In use</em>"
        stopped = candidate.split is not None and not candidate.split.balanced
        status = "fail" if candidate.failed else "caution" if stopped else "pass"
        words = f"<p>{escape(criterion.purpose if criterion else _GIVEN)}</p>"
        if criterion and criterion.warning:
            words += f'<p class="caution">{escape(criterion.warning)}</p>'
        cells = "".join(
            f'<td data-result="{column.key}">{escape(markup.shown(column, cell, units))}</td>'
            for column, cell in zip(results.columns, line, strict=True)
        )
        bodies.append(
            f'<tbody data-criterion="{criterion.name if criterion else "given"}"{" aria-current=true" * own}>'
            f'<tr><th scope="rowgroup" colspan="{len(roles)}"><div><i>{number if criterion else "◆"}</i>{title}'
            f'<span class="{status}">{escape(verdict_of(candidate))}{markup.mark(status)}</span></div>{words}</th></tr>'
            f"<tr>{cells}</tr></tbody>"
        )
    head = f"<thead><tr>{''.join(heads)}</tr><tr>{members}</tr></thead>"
    return f'<table class="criteria" aria-label="Criteria">{head}{"".join(bodies)}</table>'

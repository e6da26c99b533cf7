"""A drawing at equal axis scale. `static/drawing.js` keeps the scale, and moves the bodies frame by frame."""

import json
import math
from base64 import b64encode
from html import escape
from typing import Any

import numpy as np
from bokeh.models import (
    ColumnDataSource,
    LinearAxis,
    MultiLine,
    PanTool,
    Patches,
    Plot,
    Range1d,
    Scatter,
    Text,
    WheelZoomTool,
)

from gearcore.base.arrays import Array
from gearcore.base.units import LENGTH, Units
from gearcore.geometry.placement import Placement
from gearcore.geometry.profile.rolling import Rolling

from ..widgets.board import box, html
from .layers import FILL, LETTERING, STROKE, fill_source, plot_pane, styled
from .scene import Body, Prism, Scene, Solid
from .style import CONTACT, TOOL_BODY, TOOL_POSITION, Style, key_html, style_axis, style_plot


class Drawing:
    """`views` (name: label) are the scene's boxes to offer. A drawing that `turns` gets a player.

    If it `waits`, the player starts at rest, halfway. Controls that a scene has no use for are hidden.
    """

    def __init__(
        self, title: str, views: dict[str, str], key: dict[str, Style], *, turns: bool = False, waits: bool = False
    ) -> None:
        plot = Plot(x_range=Range1d(), y_range=Range1d(), min_border_left=52, lod_threshold=None)
        style_plot(plot)
        self._axes = style_axis(LinearAxis()), style_axis(LinearAxis())
        plot.add_layout(self._axes[0], "below")
        plot.add_layout(self._axes[1], "left")
        wheel = WheelZoomTool(zoom_on_axis=False)
        plot.add_tools(PanTool(), wheel)
        plot.toolbar.active_scroll = wheel

        # The browser fills all but the bands and the labels: Bokeh is slow to send many short arrays.
        facets = ColumnDataSource({"xs": [], "ys": [], "color": [], "line": []})
        bodies, areas, arcs, edges, lines = (ColumnDataSource(styled([], xs=[], ys=[])) for _ in range(5))
        contacts = ColumnDataSource({"x": [], "y": []})
        self._bands = ColumnDataSource(styled([], xs=[], ys=[]))
        self._labels = ColumnDataSource(styled([], x=[], y=[], text=[]))
        # The stroke closes the seams between facets.
        for opaque, line in ((facets, "line"), (self._bands, "color")):
            plot.add_glyph(opaque, Patches(xs="xs", ys="ys", fill_color="color", line_color=line, line_width=0.6))
        for filled in (bodies, areas):
            plot.add_glyph(filled, Patches(xs="xs", ys="ys", **FILL))
        for stroked in (arcs, edges, lines):
            plot.add_glyph(stroked, MultiLine(xs="xs", ys="ys", line_join="round", **STROKE))
        plot.add_glyph(contacts, Scatter(x="x", y="y", size=CONTACT.dot, fill_color=CONTACT.color, line_color="white"))
        plot.add_glyph(self._labels, Text(x="x", y="y", text="text", **LETTERING))

        self._plot = plot
        self._axes_shown: tuple[Units, bool] | None = None
        self._sources = {"bodies": bodies.id, "edges": edges.id, "contacts": contacts.id, "facets": facets.id}
        self._sources |= {"areas": areas.id, "arcs": arcs.id, "lines": lines.id}
        self._key = html("legend", key_html(key))
        bar = _bar(plot.id, title, views, _player(waits) if turns else "")
        self.root = box("card", html("controls", bar), plot_pane(plot), self._key)

    def show(self, scene: Scene, units: Units, key: dict[str, Style] | None = None, scale: str = "") -> None:
        """`scale` is HTML to stand over the `key`."""
        size = LENGTH.scale(units)
        if self._axes_shown != (units, scene.solid is None):
            self._axes_shown = units, scene.solid is None
            self._axes[0].axis_label = LENGTH.name(units)
            for axis in self._axes:
                # A perspective has no one scale.
                axis.visible = scene.solid is None
        fill_source(
            self._bands,
            [Style(color) for _, color in scene.bands],
            xs=[(points.real / size).astype(np.float32) for points, _ in scene.bands],
            ys=[(points.imag / size).astype(np.float32) for points, _ in scene.bands],
        )
        fill_source(
            self._labels,
            [style for *_, style in scene.labels],
            x=[place.real / size for place, *_ in scene.labels],
            y=[place.imag / size for place, *_ in scene.labels],
            text=[text for _, text, _ in scene.labels],
        )
        self._plot.tags = [
            "drawing",
            json.dumps({"sources": self._sources, **_figures(scene, size), **_motion(scene, size)}, allow_nan=False),
        ]
        if key is not None:
            self._key.object = scale + key_html(key)


def _figures(scene: Scene, size: float) -> dict[str, Any]:
    """The shapes and circles, as `static/figures.js` reads them."""
    closed = [(np.append(points, points[0]) if style.fill else points, style) for points, style in scene.shapes]
    joined = np.concatenate([np.zeros(0, complex), *(points for points, _ in closed)])
    return {
        "points": b64encode((np.concatenate([joined.real, joined.imag]) / size).tobytes()).decode(),
        "shapes": [{"count": len(points), "style": style._asdict()} for points, style in closed],
        "circles": [
            {"center": [center.real / size, center.imag / size], "radius": abs(radius) / size, "style": style._asdict()}
            for center, radius, style in scene.circles
        ],
    }


def _motion(scene: Scene, size: float) -> dict[str, Any]:
    def point(place: complex) -> list[float]:
        return [place.real / size, place.imag / size]

    def placement(one: Placement) -> dict[str, Any]:
        return vars(one) | {"center": point(one.center), "slide": one.slide / size}

    def body(one: Body) -> dict[str, Any]:
        outline = one.outline
        straight = math.isinf(outline.teeth)
        return placement(one.placement) | {
            "kind": "rack" if straight else "ring" if outline.teeth < 0 else "gear",
            "tooth": (outline.tooth / size).ravel().tolist(),
            "count": one.count if straight else round(abs(outline.teeth)),
            "pitch": outline.pitch / size if straight else outline.pitch,
            "rim": one.rim / size,
            "style": one.style._asdict(),
        }

    def flat(points: Array) -> list[float]:
        return list((np.column_stack([points.real, points.imag]) / size).ravel().tolist())

    def tool(one: Rolling) -> dict[str, Any]:
        return {
            "edge": flat(one.edge),
            "body": flat(one.body),
            "center": point(one.center),
            "spin": one.spin,
            "slide": one.slide / size,
            "swing": one.swing,
            "style": TOOL_BODY._asdict(),
            "trail": TOOL_POSITION._asdict(),
        }

    def prism(one: Prism) -> dict[str, Any]:
        return placement(one.placement) | {
            "walls": [vars(wall) | {"points": flat(wall.points)} for wall in one.walls],
            "heights": [height / size for height in one.heights],
            "turns": [turn / (size if one.rack_pitch else 1) for turn in one.turns],
            "capped": one.capped,
            "color": one.color,
            "rackPitch": one.rack_pitch / size,
        }

    def solid(one: Solid) -> dict[str, Any]:
        sizes = {"center": point(one.center), "radius": one.radius / size}
        return vars(one) | sizes | {"prisms": list(map(prism, one.prisms))}

    return {
        "title": scene.title,
        "tool": tool(scene.tool) if scene.tool else None,
        "solid": solid(scene.solid) if scene.solid else None,
        "views": {name: point(low) + point(high) for name, (low, high) in scene.views.items()},
        "period": scene.period,
        "bodies": [body(one) for one in scene.bodies],
        "contacts": [
            {"origin": point(line.origin), "direction": point(line.direction * size)}
            | {name: getattr(line, name) / size for name in ("start", "end", "phase", "speed", "spacing")}
            for line in scene.contacts
        ],
    }


def _player(waits: bool) -> str:
    return (
        f'<button data-play="{"" if waits else "now"}" aria-pressed="false">Turn</button>'
        f'<input type="range" data-phase min="0" max="1" step="0.005" value="{0.5 if waits else 0}"'
        ' aria-label="Position in the cycle">'
    )


def _bar(plot: str, title: str, views: dict[str, str], player: str) -> str:
    choices = "".join(
        f'<button data-view="{name}" aria-pressed="{str(index == 0).lower()}">{escape(label)}</button>'
        for index, (name, label) in enumerate(views.items())
    )
    zoom = (
        '<button data-zoom="1.5" aria-label="Zoom in">+</button>'
        '<button data-zoom="0.6667" aria-label="Zoom out">−</button>'
    )
    return f'<div class="bar" data-drawing="{plot}"><h2>{escape(title)}</h2>{player}{choices}{zoom}</div>'

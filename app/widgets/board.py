"""The layout that pages share: headline figures on top, pictures in the middle, tables at the side."""

from functools import cache
from importlib.resources import files

import panel as pn
from panel.viewable import Viewable


@cache
def stylesheet(*names: str) -> str:
    """Join the named CSS files. Panel's components live in shadow roots, where the page's styles do not apply."""
    return "".join(files(__package__).joinpath(f"{name}.css").read_text(encoding="utf-8") for name in names)


def box(classes: str, *children: Viewable) -> pn.Column:
    """A container that `layout.css` arranges by its classes."""
    return pn.Column(*children, css_classes=classes.split(), stylesheets=[stylesheet("layout")], margin=0)


def show_box(container: Viewable, shown: bool) -> None:
    """Show or hide a container by a class, since the rules that make it a grid override Bokeh's `visible`."""
    set_class(container, "away", not shown)


def set_class(container: Viewable, name: str, wanted: bool) -> None:
    classes = [other for other in container.css_classes if other != name] + [name] * wanted
    if classes != container.css_classes:
        container.css_classes = classes


def html(classes: str, text: str = "") -> pn.pane.HTML:
    sheets = [stylesheet("layout"), stylesheet("results", "bars")]
    return pn.pane.HTML(text, css_classes=classes.split(), stylesheets=sheets, margin=0, disable_math=True)


class Board:
    def __init__(self, *pictures: Viewable, arrangement: str = "") -> None:
        self._headline = html("headline")
        self._results = html("results")
        self.pictures = box(f"pictures {arrangement}", *pictures)
        self.root = box("board", self._headline, self.pictures, self._results)

    def show(self, headline: str, results: str) -> None:
        self._headline.object = headline
        self._results.object = f'<div class="scroller" tabindex="0" role="region" aria-label="Results">{results}</div>'

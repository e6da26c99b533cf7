"""Each undocumented part of BokehJS and Panel that `static/internals.js` uses is there in the running app."""

# The owner of each part, as `INSPECT` names it, then the part's path and its JavaScript type.
PARTS = {
    "Bokeh": {"index.query": "function"},
    "ViewManager": {"roots.0.model.document": "object", "clear": "function", "find_one_by_id": "function"},
    "Document": {"apply_json_patch": "function", "all_models": "object"},
    "ColumnView": {"ready.then": "function", "el.shadowRoot": "object"},
    "Plot": {
        f"properties.{size}.{part}": kind
        for size in ("inner_width", "inner_height")
        for part, kind in {"is_unset": "boolean", "get_value": "function", "change.connect": "function"}.items()
    },
    "PlotView": {
        "canvas_view.el": "object",
        "bbox.height": "number",
        "layout.bbox.height": "number",
        "compute_layout": "function",
        "frame.bbox.contains": "function",
        "frame.x_scale.invert": "function",
        "frame.y_scale.invert": "function",
        "_paint_overlays": "function",
        "computed_renderer_views": "object",
        "base_font_size": "number",
        "visuals.outline_line._get_css_value": "function",
    },
    "GlyphRendererView": {
        "plot_view": "object",
        "position._update": "function",
        "set_data": "function",
        **{f"{copy}_glyph": "object" for copy in ("selection", "nonselection", "muted", "decimated")},
        **{f"glyph.{step}": "function" for step in ("set_visuals", "after_visuals", "after_lazy_visuals", "map_data")},
    },
    "ScatterView": {"constructor.prototype._mask_data": "function"},
    "HTMLView": {"container": "object", "set_html": "function", "process_tex": "function", "el.shadowRoot": "object"},
}

# Keeps what `embed_item` returns, which the app holds privately. Bokeh's own scripts see Bokeh unchanged.
CAPTURE = """
let bokeh;
Object.defineProperty(window, "Bokeh", {
    set(value) { bokeh = value; },
    get() {
        const embed = bokeh?.embed;
        if (!embed) return bokeh;
        const embed_item = async (...given) => (window.embedded = await embed.embed_item(...given));
        return document.currentScript ? bokeh : Object.create(bokeh, { embed: { value: { embed_item } } });
    },
});
"""

INSPECT = """(parts) => {
    const find = (type) => [...(Bokeh.index?.query?.((view) => view.model.type.endsWith(type)) ?? [])][0];
    const [html, plot] = [find("panel.models.markup.HTML"), find("Plot")];
    const owners = {
        Bokeh,
        ViewManager: window.embedded,
        Document: Bokeh.documents[0],
        ColumnView: find("Column"),
        Plot: plot?.model,
        PlotView: plot,
        GlyphRendererView: find("GlyphRenderer"),
        ScatterView: find("Scatter"),
        HTMLView: html,
    };
    const at = (owner, path) => path.split(".").reduce((value, key) => value?.[key], owners[owner]) ?? undefined;
    return Object.entries(parts).flatMap(([owner, paths]) =>
        Object.entries(paths)
            .filter(([path, type]) => typeof at(owner, path) !== type)
            .map(([path]) => `${owner}.${path}`));
}"""

COUNT_EVENTS = """() => {
    const bokeh = Bokeh.documents[0];
    const source = [...bokeh.all_models].find((model) => model.type === "ColumnDataSource");
    const counts = { changes: 0, events: 0 };
    source.change.connect(() => counts.changes++);
    bokeh.on_change(() => counts.events++);
    source.setv({ data: { ...source.data, extra: Object.values(source.data)[0] } }, { silent: true });
    source.change.emit();
    return counts;
}"""


def test_the_private_parts_of_bokehjs_and_panel_are_there(open_app):
    page = open_app("teeth=20,30&module=2", state=None, prepare=lambda page: page.add_init_script(CAPTURE))
    page.wait_for_selector('html:is([data-state="ready"], [data-state="error"])', state="attached", timeout=120_000)
    gone = page.evaluate(INSPECT, PARTS)
    assert not gone, f"static/internals.js uses parts that have gone: {', '.join(gone)}"
    counts = page.evaluate(COUNT_EVENTS)
    assert counts == {"changes": 1, "events": 0}, "setv no longer takes the option silent"

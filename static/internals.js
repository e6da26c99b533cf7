// Every use that the page makes of undocumented parts of BokehJS and of Panel's views.
// tests/browser/test_internals.py checks each part by name, and docs/hosting.md says what to do on an upgrade.

const findViews = (matches) => [...(window.Bokeh?.index.query(matches) ?? [])];

/** The document that `views`, the result of `Bokeh.embed.embed_item`, show. */
export const documentOf = (views) => views.roots[0].model.document;

/** Take embedded views, if there are any, off the page. */
export const removeViews = (views) => views?.clear();

/** Apply a patch from Python, and wait for the views of new children, which a layout builds asynchronously. */
export async function applyPatch(views, patch, buffers) {
  documentOf(views).apply_json_patch(patch, buffers);
  const layouts = patch.events.filter((event) => event.attr === "children");
  await Promise.all(layouts.map((event) => views.find_one_by_id(event.model.id)?.ready));
}

/** The models of a document whose first tag is `tag`. */
export const modelsTagged = (bokeh, tag) => [...bokeh.all_models].filter((model) => model.tags?.[0] === tag);

/** The element of the Panel container around the HTML pane that holds `element`. Each has a shadow root. */
export const containerOf = (element) => element.getRootNode().host.getRootNode().host;

const sizeProperties = (plot) => [plot.properties.inner_width, plot.properties.inner_height];

/** The width and height of a plot's frame in pixels, which are 0 until it has been laid out. */
export const frameSize = (plot) => sizeProperties(plot).map((size) => (size.is_unset ? 0 : size.get_value()));

/** Call `listener` when the width or the height of a plot's frame changes. */
export function onFrameResize(plot, listener) {
  for (const size of sizeProperties(plot)) size.change.connect(() => listener());
}

/** Lay out again any plot that BokehJS has left at its old size, as it may when a neighbor grows during a patch. */
export function refitPlots() {
  for (const view of findViews(({ frame, bbox, layout }) => frame && bbox.height && bbox.height !== layout.bbox.height)) {
    view.compute_layout();
  }
}

/** Replace the columns of a data source, without comparing them, searching them for models or making an event. */
export function replaceData(source, data) {
  source.setv({ data }, { silent: true });
  source.change.emit();
}

/** The view of the plot that an event came through, if its first tag is `tag`. */
function plotUnder(event, tag) {
  const path = event.composedPath();
  return findViews(({ model, el }) => model.tags?.[0] === tag && path.includes(el))[0];
}

/** An event's place in pixels of a plot's canvas. */
function placeIn(view, { clientX, clientY }) {
  const { left, top } = view.canvas_view.el.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

function pointAt({ frame: { x_scale: xScale, y_scale: yScale } }, across, down) {
  const [x, y] = [xScale.invert(across), yScale.invert(down)];
  return [x, y, xScale.invert(across + 1) - x, yScale.invert(down - 1) - y];
}

/**
 * Where a click fell in a plot whose first tag is `tag`: x, y, and the size of a pixel along each axis, all in the
 * plot's own units. A click outside the frame of such a plot gives null.
 */
export function clickedPoint(event, tag) {
  const view = plotUnder(event, tag);
  const place = view && placeIn(view, event);
  return view?.frame.bbox.contains(...place) ? pointAt(view, ...place) : null;
}

/**
 * A plot's handle is the point that its second and third tags give. If `press` is within `reach` pixels of it, returns
 * a function from a later event to the handle's new place, within the frame and in the form of `clickedPoint`.
 */
export function handleUnder(press, tag, reach) {
  const view = plotUnder(press, tag);
  if (!view) return null;
  const [x, y, width, height] = pointAt(view, ...placeIn(view, press));
  const offset = [(view.model.tags[1] - x) / width, (y - view.model.tags[2]) / height];
  if (!(Math.hypot(...offset) <= reach)) return null;
  return (event) => {
    const [across, down] = placeIn(view, event).map((pixels, axis) => pixels + offset[axis]);
    const { left, right, top, bottom } = view.frame.bbox;
    return pointAt(view, Math.min(Math.max(across, left), right), Math.min(Math.max(down, top), bottom));
  };
}

/**
 * Let `update(container, html)` change Panel's HTML panes. Where it returns false, Panel replaces the content.
 * `record(container, html)` is told what each pane shows, now and after every change.
 * Returns false, and does nothing, while the page has no such pane.
 */
export function interceptHtml(update, record) {
  const views = findViews((view) => view.model.type === "panel.models.markup.HTML");
  if (!views.length) return false;
  for (const view of views) if (view.container) record(view.container, view.process_tex());
  const prototype = Object.getPrototypeOf(views[0]);
  const replace = prototype.set_html;
  prototype.set_html = function (html) {
    if (html === null || !this.container) return;
    if (!update(this.container, html)) replace.call(this, html);
    record(this.container, html);
  };
  return true;
}

/** The object in the prototype chain of `object` that defines `name`. */
const definerOf = (object, name) => (Object.hasOwn(object, name) ? object : definerOf(Object.getPrototypeOf(object), name));

let lightened = false;

/**
 * Spare BokehJS the work that it does at each paint for features that the app does not use.
 * Does nothing until the page has a plot.
 */
export function lightenPlots() {
  if (lightened) return;
  const [renderer] = findViews((view) => view.model.type === "GlyphRenderer");
  if (!renderer) return;
  lightened = true;
  const plot = renderer.plot_view;

  // No plot takes its colors from CSS variables, or sizes text in em. Asking for either restyles the page in mid-paint.
  definerOf(plot.visuals.outline_line, "_get_css_value")._get_css_value = () => "";
  Object.defineProperty(definerOf(plot, "base_font_size"), "base_font_size", { value: plot.base_font_size });

  // An empty canvas for overlays lies over each plot, and would be copied and blended at every frame.
  const plots = definerOf(plot, "_paint_overlays");
  const paintOverlays = plots._paint_overlays;
  plots._paint_overlays = function (context) {
    const used = this.computed_renderer_views.some(({ model }) => model.level === "overlay");
    context.canvas.style.display = used ? "" : "none";
    paintOverlays.call(this, context);
  };

  // Each renderer writes its place into a stylesheet, whether or not it has moved.
  const sheets = definerOf(renderer.position, "_update");
  const write = sheets._update;
  const sheetTexts = new WeakMap();
  sheets._update = function (css) {
    if (sheetTexts.get(this) !== css) write.call(this, css);
    sheetTexts.set(this, css);
  };

  // Nothing is ever selected, muted or thinned out, yet each glyph has four copies for that, which get all its data.
  const renderers = definerOf(renderer, "set_data");
  const setData = renderers.set_data;
  const skip = () => {};
  const idle = { set_data: skip, set_visuals: skip, after_visuals: skip, after_lazy_visuals: skip, map_data: skip };
  renderers.set_data = function (...given) {
    for (const copy of [this.selection_glyph, this.nonselection_glyph, this.muted_glyph, this.decimated_glyph]) {
      Object.assign(copy, idle);
    }
    // Finding the markers that are in sight takes longer than drawing them all.
    if (this.glyph.model.type === "Scatter") this.glyph._mask_data = null;
    return setData.apply(this, given);
  };
}

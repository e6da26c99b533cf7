// Keeps each drawing at equal axis scale, and turns it frame by frame without asking Python.

import { traceBody, traceContacts, traceTool } from "./bodies.js";
import { assignChanged } from "./changed.js";
import { traceArc, unpackShapes } from "./figures.js";
import { containerOf, frameSize, modelsTagged, onFrameResize, replaceData } from "./internals.js";
import { solidBox, traceSolid } from "./solid.js";

const SECONDS_PER_PERIOD = 3;
const drawings = new Map(); // by the id of the Bokeh plot

const HALTS = ["data-stale", "data-busy"];
const isHalted = () => HALTS.some((name) => document.documentElement.hasAttribute(name));

class Drawing {
  #plot;
  #bar;
  #text = null;
  #scene = null;
  #view = null;
  #fitted = null; // the box that the view was last fitted to
  #framed = null; // the ranges as last set from here; any others are the user's own
  #cycles = 0;
  #playing = false;
  #queued = false;
  #lastFrame = 0;
  #visible = true;
  #drawn = null; // the pose on screen
  #figured = {}; // the scene and the view that the lines and arcs on screen are for

  constructor(plot, bar) {
    this.#plot = plot;
    this.#bar = bar;
    onFrameResize(plot, () => queueMicrotask(() => this.#refit()));
    for (const range of [plot.x_range, plot.y_range]) range.change.connect(() => this.#queue());
    new IntersectionObserver((entries) => {
      this.#visible = entries.at(-1).isIntersecting;
      this.#queue();
    }).observe(containerOf(bar));
    new MutationObserver(() => isHalted() || this.#queue()).observe(document.documentElement, { attributeFilter: HALTS });
    bar.addEventListener("click", ({ target }) => this.#press(target.dataset));
    bar.addEventListener("input", ({ target }) => {
      this.#play(false);
      this.#cycles = Number(target.value);
      this.#queue();
    });
    this.#cycles = Number(bar.querySelector("[data-phase]")?.value ?? 0);
    this.#play(Boolean(bar.querySelector("[data-play=now]")) && !matchMedia("(prefers-reduced-motion)").matches);
  }

  /** Take up the scene that Python has put on the plot. */
  update() {
    const [, text] = this.#plot.tags;
    if (text !== this.#text) {
      this.#text = text;
      this.#scene = JSON.parse(text);
      if (this.#scene.solid) this.#scene.views = { fit: solidBox(this.#scene.solid) };
      if (!(this.#view in this.#scene.views)) [this.#view] = Object.keys(this.#scene.views);
      this.#offerControls();
      const box = this.#scene.views[this.#view];
      const moved = box.some((edge, index) => !(Math.abs(edge - this.#fitted?.[index]) < 0.1 * (box[2] - box[0])));
      if (moved || !this.#zoomedByUser()) this.#fit(box);
      this.#draw();
    }
    this.#queue();
  }

  #moves() {
    const { period, tool, solid } = this.#scene;
    return Boolean(period || tool?.swing || solid);
  }

  #offerControls() {
    const { title, views } = this.#scene;
    if (title) assignChanged(this.#bar.querySelector("h2"), { textContent: title });
    for (const control of this.#bar.querySelectorAll("[data-play], [data-phase]")) control.hidden = !this.#moves();
    if (!this.#moves()) this.#play(false);
    for (const button of this.#bar.querySelectorAll("[data-view]")) {
      button.hidden = !(button.dataset.view in views);
      button.ariaPressed = button.dataset.view === this.#view;
    }
  }

  #box() {
    const { x_range, y_range } = this.#plot;
    return [x_range.start, y_range.start, x_range.end, y_range.end];
  }

  #size() {
    return frameSize(this.#plot);
  }

  #zoomedByUser() {
    return String(this.#box()) !== String(this.#framed);
  }

  #frame([left, bottom, right, top]) {
    const [width, height] = this.#size().map((pixels) => Math.max(pixels, 1));
    const pixel = Math.max((right - left) / width, (top - bottom) / height);
    const [x, y] = [(left + right) / 2, (bottom + top) / 2];
    this.#plot.x_range.setv({ start: x - (pixel * width) / 2, end: x + (pixel * width) / 2 });
    this.#plot.y_range.setv({ start: y - (pixel * height) / 2, end: y + (pixel * height) / 2 });
  }

  #fit(box) {
    this.#fitted = box;
    this.#frame(box);
    this.#framed = this.#box();
  }

  /** After a resize. The user's own view keeps its width, so that resizing to and fro does not shrink it. */
  #refit() {
    if (!this.#scene || this.#size().some((pixels) => pixels <= 0)) return;
    const [left, bottom, right, top] = this.#box();
    if (this.#zoomedByUser()) this.#frame([left, (bottom + top) / 2, right, (bottom + top) / 2]);
    else this.#fit(this.#fitted);
  }

  #press({ play, view, zoom }) {
    if (play !== undefined) this.#play(!this.#playing);
    if (view) {
      this.#view = view;
      this.#offerControls();
      this.#fit(this.#scene.views[view]);
    }
    if (zoom) {
      const box = this.#box();
      this.#frame(box.map((edge, index) => edge + ((box[(index + 2) % 4] - edge) * (1 - 1 / zoom)) / 2));
    }
  }

  #play(playing) {
    this.#playing = playing;
    this.#bar.querySelector("[data-play]")?.setAttribute("aria-pressed", playing);
    this.#queue();
  }

  #queue() {
    if (this.#queued) return;
    this.#queued = true;
    requestAnimationFrame((time) => {
      this.#queued = false;
      if (!this.#scene || !this.#visible) return;
      const moving = this.#playing && !isHalted();
      if (moving) {
        this.#cycles += Math.min(time - this.#lastFrame, 100) / 1000 / SECONDS_PER_PERIOD;
        this.#bar.querySelector("[data-phase]").value = this.#cycles % 1;
      }
      this.#lastFrame = time;
      if (moving || this.#drawn !== this.#pose()) this.#draw();
      if (moving) this.#queue();
    });
  }

  #pose() {
    return `${this.#cycles} ${this.#box()}`;
  }

  #draw() {
    const { bodies, contacts, period, sources, tool, solid } = this.#scene;
    const box = this.#box();
    const sight = { box, pixel: (box[2] - box[0]) / (this.#size()[0] || 600) };
    const turn = this.#cycles * period;
    const traced = bodies.map((body) => ({ ...traceBody(body, turn, sight), style: body.style }));
    const areas = traced.map(({ area, style }) => ({ ...area, ...style }));
    const edges = traced.flatMap(({ edges, style }) => edges.map((edge) => ({ ...edge, ...style })));
    // The slider's far end is the end of the cut, not its start again.
    const phase = this.#cycles === 1 ? 1 : this.#cycles % 1;
    if (tool) {
      const { body, trail } = traceTool(tool, 2 * phase - 1);
      areas.push({ ...body, ...tool.style });
      edges.unshift(...trail.map((edge) => ({ ...edge, ...tool.trail })));
      edges.push({ ...body, ...tool.style });
    }
    const facets = solid ? traceSolid(solid, this.#cycles - 0.5, sight) : [];
    const keys = ["xs", "ys", "color", "width", "dash", "fill"];
    const columns = (rows, names = keys) => Object.fromEntries(names.map((key) => [key, rows.map((row) => row[key])]));
    const fill = (name, data) => {
      const source = this.#plot.document.get_model_by_id(sources[name]);
      if (Object.values(data)[0].length || source.length) replaceData(source, data);
    };
    if (this.#figured.scene !== this.#scene) {
      const shapes = unpackShapes(this.#scene);
      fill("areas", columns(shapes.filter((shape) => shape.fill)));
      fill("lines", columns(shapes));
    }
    if (this.#figured.scene !== this.#scene || this.#figured.box !== String(box)) {
      fill("arcs", columns(this.#scene.circles.flatMap((circle) => traceArc(circle, sight))));
    }
    this.#figured = { scene: this.#scene, box: String(box) };
    fill("bodies", columns(areas));
    fill("edges", columns(edges));
    fill("facets", columns(facets, ["xs", "ys", "color", "line"]));
    fill("contacts", traceContacts(contacts, turn));
    this.#drawn = this.#pose();
  }
}

function* bars(root) {
  for (const element of root.querySelectorAll("*")) {
    if (element.dataset?.drawing) yield element;
    if (element.shadowRoot) yield* bars(element.shadowRoot);
  }
}

/** Bring every drawing of a Bokeh document up to date. Its controls are somewhere under `container`. */
export function updateDrawings(bokeh, container) {
  const plots = modelsTagged(bokeh, "drawing");
  for (const plot of plots) {
    if (drawings.get(plot.id)?.plot !== plot) {
      const bar = [...bars(container)].find((element) => element.dataset.drawing === plot.id);
      if (!bar) continue;
      drawings.set(plot.id, { plot, drawing: new Drawing(plot, bar) });
    }
    drawings.get(plot.id).drawing.update();
  }
}

// Twisted prisms in perspective. Facets are painted far to near, which hides what should be hidden:
// slice by slice from the bottom, since the eye is above them all, and by distance within each slice.

const ELEVATION = 0.68;
const DISTANCE = 4; // of the eye, in radii of the solid
const LIGHT = [-0.6, -0.66, 0.45];
const MOST_FACETS = 16_000;
const [SIN, COS] = [Math.sin(ELEVATION), Math.cos(ELEVATION)];

const pairs = (flat) => Array.from({ length: flat.length / 2 }, (_, index) => flat.slice(2 * index, 2 * index + 2));

function turned([x, y], angle) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x * cos - y * sin, x * sin + y * cos];
}

const radiusOf = (points) => points.reduce((most, point) => Math.max(most, Math.hypot(...point)), 0);

function cameraFor({ prisms, radius }) {
  const levels = [...new Set(prisms.flatMap(({ heights }) => heights))].sort((first, second) => first - second);
  const width = levels.at(-1) - levels[0];
  const distance = DISTANCE * Math.hypot(radius, width / 2);
  function project([x, y, z]) {
    const scale = distance / (distance + y * COS - z * SIN);
    return [x * scale, (y * SIN + z * COS) * scale];
  }
  return { levels, width, distance, project };
}

/** The box that holds the solid however it is turned. */
export function solidBox(solid) {
  const { width, project } = cameraFor(solid);
  const points = Array.from({ length: 72 }, (_, index) =>
    project([...turned([1.05 * solid.radius, 0], (index * Math.PI) / 36), (index % 2 ? 0.53 : -0.53) * width]),
  );
  return [Math.min, Math.max].flatMap((edge) => [0, 1].map((axis) => edge(...points.map((point) => point[axis]))));
}

/** Douglas and Peucker's method, which keeps corners. */
function simplified(points, tolerance) {
  const [[x, y], last] = [points[0], points.at(-1)];
  const [dx, dy] = [last[0] - x, last[1] - y];
  const length = Math.hypot(dx, dy);
  let [worst, most] = [0, tolerance];
  for (let index = 1; index < points.length - 1; index++) {
    const [u, v] = [points[index][0] - x, points[index][1] - y];
    const error = length > tolerance ? Math.abs(u * dy - v * dx) / length : Math.hypot(u, v);
    if (error > most) [worst, most] = [index, error];
  }
  if (!worst) return [points[0], last];
  return simplified(points.slice(0, worst + 1), tolerance).concat(simplified(points.slice(worst), tolerance).slice(1));
}

/** One repeat of a wall, to the start of the next, with no more detail than shows. Teeth under a pixel merge. */
function detailed({ points: flat, count, pitch, twists }, pixel) {
  const all = pairs(flat);
  const radius = radiusOf(all);
  const points = simplified([...all, turned(all[0], pitch)], 0.2 * pixel);
  if (count === 1 || radius * Math.abs(pitch) > 1.5 * pixel || count <= 360) return { points, count, pitch, radius, twists };
  const step = (count * pitch) / 360;
  return { points: [all[0], turned(all[0], step)], count: 360, pitch: step, radius, twists };
}

function shade(color, light) {
  const channels = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  const mixed = channels.map((value) => (light < 0 ? value * (1 + light) : value + (255 - value) * light));
  return `#${mixed.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}`;
}

const lines = (points) => ({ xs: points.map(([x]) => x), ys: points.map(([, y]) => y) });
const repeats = (wall) => Array.from({ length: wall.count }, (_, repeat) => repeat);

/** A prism with the driver turned by `turn`: how many slices are `wanted`, the `sides` of one, and its `cap`. */
function posed(prism, solid, turn, { box, pixel }, { levels, distance, project }) {
  const { heights, turns, rackPitch, color } = prism;
  const twist = turns[1] - turns[0];
  const angle = solid.angle + prism.angle + prism.spin * turn;
  const [x0, y0] = turned(prism.center, prism.orbit * turn);
  const slide = rackPitch ? (prism.slide * turn) % rackPitch : 0;
  const origin = turned([x0 + slide - solid.center[0], y0 - solid.center[1]], solid.angle);
  const middle = (levels[0] + levels.at(-1)) / 2;
  const shades = Array.from({ length: 65 }, (_, index) => shade(color, -0.62 + (0.95 * index) / 64));
  const walls = prism.walls.map((wall) => detailed(wall, pixel));

  /** Points of a repeat in space, at a `height`. */
  function placed(points, wall, repeat, height) {
    const advance = wall.twists ? turns[0] + (twist * (height - heights[0])) / (heights[1] - heights[0]) : 0;
    const at = angle + (rackPitch ? 0 : advance) + wall.pitch * repeat;
    const [cos, sin, aside, z] = [Math.cos(at), Math.sin(at), rackPitch ? -advance : 0, height - middle];
    return points.map(([x, y]) => [origin[0] + (x + aside) * cos - y * sin, origin[1] + (x + aside) * sin + y * cos, z]);
  }

  function seen(wall, repeat, ...between) {
    if (wall.count === 1) return true;
    const reach = 3 * wall.radius * Math.abs(wall.pitch);
    const ends = between.map((height) => project(placed([wall.points[0]], wall, repeat, height)[0]));
    const within = (axis) =>
      ends.some((end) => end[axis] > box[axis] - reach) && ends.some((end) => end[axis] < box[axis + 2] + reach);
    return within(0) && within(1);
  }

  function sides(between) {
    const layer = [];
    for (const wall of walls) {
      for (const repeat of repeats(wall).filter((one) => seen(wall, one, ...between))) {
        const [under, over] = between.map((height) => placed(wall.points, wall, repeat, height));
        for (let index = 1; index < under.length; index++) {
          const corners = [under[index - 1], under[index], over[index], over[index - 1]];
          const [u, v] = [0, 1].map((from) => corners[from + 2].map((value, axis) => value - corners[from][axis]));
          const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
          const [x, y, z] = [0, 1, 2].map((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / 4);
          const toEye = [-x, -distance * COS - y, distance * SIN - z];
          const facing = (way) => (normal[0] * way[0] + normal[1] * way[1] + normal[2] * way[2]) / Math.hypot(...normal);
          // A twisted facet that is nearly edge on may still show one corner.
          if (!(facing(toEye) > (twist && wall.twists && !rackPitch ? -0.1 * distance : 0))) continue;
          const lit = shades[Math.round(32 + 32 * facing(LIGHT))];
          layer.push({ ...lines(corners.map(project)), color: lit, depth: Math.hypot(toEye[0], toEye[1]) });
        }
      }
    }
    return layer;
  }

  function cap() {
    const loops = walls.map((wall) => {
      const points = repeats(wall).flatMap((repeat) =>
        placed(wall.points.slice(0, seen(wall, repeat, heights[1]) ? -1 : 1), wall, repeat, heights[1]),
      );
      return [...points, points[0]].map(project);
    });
    // Holes run the other way round, which leaves them empty. The way out to each is retraced, and has no area.
    const face = { ...lines(loops.flatMap((loop) => [...loop, loops[0][0]])), color: shade(color, 0.55), line: null };
    // Each rim is a facet without area, so that what is painted later can hide it.
    return [face, ...loops.map((loop) => ({ ...lines([...loop, ...loop.toReversed()]), color: shade(color, -0.3) }))];
  }

  const [teeth] = walls;
  const step = Math.max((teeth.radius * Math.abs(teeth.pitch)) / 7, (rackPitch ? 12 : 4) * pixel);
  const shown = repeats(teeth).filter((repeat) => seen(teeth, repeat, ...heights)).length + 1;
  const wanted = (Math.abs(twist) * (rackPitch ? 1 : teeth.radius)) / step;
  return { ...prism, sides, cap, wanted, size: shown * teeth.points.length };
}

/** The facets to fill, in order, after so many `cycles`. A `line` of the same color closes the seams between them. */
export function traceSolid(solid, cycles, sight) {
  const camera = cameraFor(solid);
  const prisms = solid.prisms.map((prism) => posed(prism, solid, cycles * solid.period, sight, camera));
  const twisted = prisms.filter(({ wanted }) => wanted).reduce((sum, { size }) => sum + size, 0);
  const facets = [];
  camera.levels.slice(1).forEach((top, index) => {
    const bottom = camera.levels[index];
    const here = prisms.filter(({ heights }) => heights[0] <= bottom && heights[1] >= top);
    const wanted = Math.max(0, ...here.map((prism) => prism.wanted));
    const slices = Math.max(1, Math.ceil(Math.min(wanted, MOST_FACETS / (twisted || 1), 200)));
    for (let slice = 0; slice < slices; slice++) {
      const between = [slice, slice + 1].map((end) => bottom + ((top - bottom) * end) / slices);
      const layer = here.flatMap((prism) => prism.sides(between));
      for (const facet of layer.sort((first, second) => second.depth - first.depth)) facets.push(facet);
    }
    facets.push(...here.filter(({ capped, heights }) => capped && heights[1] === top).flatMap((prism) => prism.cap()));
  });
  return facets.map((facet) => ({ line: facet.color, ...facet }));
}

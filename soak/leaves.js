// Random shapes within about [0, 4]³. `point` gives their corners and `size` their radii, and so sets how they meet.
import { AXES, cross, dot, length, matrixOf, minus, plus, times, unit } from "./space.js";

export const facesOf = (digits) => digits.split(" ").map((face) => [...face].map(Number));
const TETRAHEDRON = facesOf("021 013 123 032");

/** Points that span their dimension by more than any nudge. */
function independent({ point }, count) {
  for (;;) {
    const corners = Array.from({ length: count }, point);
    const [u, v, w] = corners.slice(1).map((corner) => minus(corner, corners[0]));
    if ((w ? Math.abs(dot(cross(u, v), w)) : length(v ? cross(u, v) : u)) > 0.1) return corners;
  }
}

function boxOf(source, flatAxes) {
  for (;;) {
    const [a, b] = [source.point(), source.point()];
    const [min, max] = [Math.min, Math.max].map((end) => a.map((value, k) => end(value, b[k])));
    if (minus(max, min).every((side) => side > 0.1))
      return { box: { min, max: max.map((value, k) => (flatAxes.includes(k) ? min[k] : value)) } };
  }
}

/** A polygon that is star-shaped about (2, 2), and so does not cross itself. */
function star({ random }) {
  const rays = [0, 1, 2, 3, 4, 5, 6, 7].filter((ray) => ray % 2 === 0 || random.chance(0.4));
  return rays.map((ray) => {
    const reach = random.integer(1, 2);
    return [Math.cos, Math.sin].map((wave) => 2 + reach * Math.round(wave((ray * Math.PI) / 4)));
  });
}

function axisOf(source) {
  const [from, to] = independent(source, 2);
  const { random } = source;
  return { from, to: random.chance(0.7) ? plus(from, times(random.pick(AXES), random.pick([-2, 1, 2, 3]))) : to };
}

export const FLAT = {
  box: (source) => boxOf(source, []),
  flatBox: (source) =>
    boxOf(
      source,
      source.random.list(source.random.pick([1, 1, 2]), () => source.random.integer(0, 2)),
    ),
  tetrahedron: (source) => ({ solid: { vertices: independent(source, 4), faces: TETRAHEDRON } }),
  triangle: (source) => ({ sheet: { vertices: independent(source, 3), faces: [[0, 1, 2]] } }),
  shell: (source) => ({ sheet: { vertices: independent(source, 4), faces: TETRAHEDRON } }),
  wire: (source) => ({ wire: independent(source, source.random.integer(2, 4)) }),
  points: ({ random, point }) => ({ points: random.list(random.integer(1, 4), point) }),
  sketch: (source) => ({ sketch: [star(source), star(source)].map((ring) => [...ring, ring[0]]) }),
  prism: (source) => ({
    cylinder: { radius: source.size(), ...axisOf(source), segments: source.random.integer(3, 7) },
  }),
  extrusion: (source) => ({
    extrude: { profile: star(source), height: 2 * source.size(), scale: source.random.pick([1, 1, 0.5, 0]) },
  }),
  /** A tetrahedron with a corner barely off the opposite face, or an edge, or a corner. */
  sliver(source) {
    const { random } = source;
    const [a, b, c] = independent(source, 3);
    const foot = random.pick([times(plus(a, plus(b, c)), 1 / 3), times(plus(a, b), 0.5), a]);
    const apex = plus(foot, times(unit(cross(minus(b, a), minus(c, a))), random.magnitude(-14, -4)));
    return { solid: { vertices: [a, b, c, apex], faces: TETRAHEDRON } };
  },
};

const chordFor = ({ random }, radius) => radius * random.pick([0.3, 0.2, 0.2, 0.1, 0.06]);
const round = (source, radius = source.size()) => ({ radius, chord: chordFor(source, radius) });
const circle = (radius, center, normal) => ({ circle: { radius, center, ...(normal && { normal }) } });

export const CURVED = {
  cylinder: (source) => ({ cylinder: { ...round(source), ...axisOf(source) } }),
  cone: (source) => ({ cone: { ...round(source), ...axisOf(source), topRadius: source.random.pick([0, 0.5, 1]) } }),
  sphere: (source) => ({ sphere: { ...round(source), center: source.point() } }),
  torus: ({ random, point, size }) => ({
    torus: { radius: size() + 1, tubeRadius: 1, center: point(), axis: random.pick(AXES), chord: 0.4 },
  }),
  revolution: (source) => ({
    revolve: { profile: star(source), angle: source.random.pick([360, 360, 180, 90, 37]), chord: 0.4 },
  }),
  elbow: ({ random, point }) => ({
    sweep: {
      profile: circle(1, [0, 0]),
      path: { arc: { center: point(), radius: 2, start: 0, end: random.pick([90, 180, -50]) } },
      chord: 0.3,
    },
  }),
  loft: ({ point, size }) => ({
    loft: { sections: [0, 2].map((z) => circle(size(), point().with(2, z))), chord: 0.3 },
  }),
  twist: (source) => ({
    extrude: { profile: star(source), height: 2, twist: source.random.pick([45, -90]), chord: 0.5 },
  }),
  disc: (source) => ({
    planarFace: { outline: circle(source.size(), source.point(), source.random.pick(AXES)), chord: 0.1 },
  }),
  ring: (source) => ({ curve: { path: circle(source.size(), source.point(), source.random.pick(AXES)), chord: 0.1 } }),
  tube: (source) => ({
    extrude: { profile: circle(source.size(), source.point().slice(1)), height: 3, open: true, chord: 0.1 },
  }),
  spline: (source) => ({ curve: { path: { spline: independent(source, 4) }, chord: 0.1 } }),
  saddle: (source) => ({ bilinear: { corners: independent(source, 4), chord: 0.2 } }),
  wave: ({ random, point }) => ({
    nurbs: { points: random.list(3, (i) => random.list(3, (j) => [2 * i, 2 * j, point()[2]])), chord: 0.2 },
  }),
};

/** Three axes at right angles, turned at random. */
export function randomAxes(random) {
  const x = unit(random.vector(-1, 1));
  const y = unit(cross(x, random.vector(-1, 1)));
  return [x, y, cross(x, y)];
}

/** A matrix for a whole scene, with its scale; the matrix is undefined for a scene that stays where it is. */
export function randomPlacement(random, share = 0.5) {
  if (!random.chance(share)) return { scale: 1 };
  const scale = random.chance(0.6) ? random.magnitude(-9, 9) : 1;
  const [x, y, z] = (random.chance(0.6) ? randomAxes(random) : AXES).map((axis) => times(axis, scale));
  const origin = times(random.vector(-1, 1), random.chance(0.4) ? scale * random.magnitude(0, 8) : 0);
  return { scale, transform: matrixOf(x, y, times(z, random.pick([1, 1, -1])), origin) };
}

// One curved surface in two operands, each made in its own way, whose results have known cells.
import { randomAxes, randomPlacement } from "./leaves.js";
import { AXES, mapped, matrixOf, plus, product, times } from "./space.js";

const ORIGIN = [0, 0, 0];
const circle = (radius, center) => ({ circle: { radius, center } });
const lifted = (z, size = 1) => matrixOf(times(AXES[0], size), times(AXES[1], size), AXES[2], [0, 0, z]);

/** Each gives a node about the z axis, and the matrix that it needs, if any. */
const TAPERS = [
  ({ low, high, at }) => [{ cone: { radius: at(low), topRadius: at(high), from: [0, 0, low], to: [0, 0, high] } }],
  ({ low, high, at }) => [{ cone: { radius: at(high), topRadius: at(low), from: [0, 0, high], to: [0, 0, low] } }],
  ({ low, high, at }) => [{ revolve: { profile: [0, at(low), at(high), 0].map((r, i) => [r, i < 2 ? low : high]) } }],
  ({ low, high, at }) => [
    { extrude: { profile: circle(1), height: high - low, scale: at(high) / at(low) } },
    lifted(low, at(low)),
  ],
  ({ low, high, at }, random) => {
    const start = random.real(0, 360);
    const profile = [start, start + 180].map((from) => ({ arc: { radius: at(high), start: from, end: from + 180 } }));
    return [{ extrude: { profile, height: low - high, scale: at(low) / at(high) } }, lifted(high)];
  },
];
const RODS = [
  ...TAPERS,
  ({ low, high, at }) => [{ cylinder: { radius: at(0), from: [0, 0, low], to: [0, 0, high] } }],
  ({ low, high, at }) => [{ cylinder: { radius: at(0), from: [0, 0, high], to: [0, 0, low] } }],
  ({ low, high, at }) => [{ sweep: { profile: circle(at(0)), path: [low, high].map((z) => [0, 0, z]) } }],
];
const BALLS = [
  ({ radius }) => [{ sphere: { radius, center: ORIGIN } }],
  ({ radius }, random) => [
    { sphere: { radius: 1 } },
    matrixOf(...randomAxes(random).map((a) => times(a, radius)), ORIGIN),
  ],
  ({ radius }) => [{ revolve: { profile: { arc: { radius, start: -90, end: 90 } } } }],
  ({ radius }) => [{ revolve: { profile: { arc: { from: [0, radius], through: [radius, 0], to: [0, -radius] } } } }],
];
const RINGS = [
  ({ radius }) => [{ torus: { radius: 1.5 * radius, tubeRadius: radius / 2 } }],
  ({ radius }) => [{ torus: { radius: 1.5 * radius, tubeRadius: radius / 2, axis: [0, 0, -1] } }],
  ({ radius }) => [{ revolve: { profile: circle(radius / 2, [1.5 * radius, 0]) } }],
  ({ radius }) => [{ sweep: { profile: circle(radius / 2), path: circle(1.5 * radius) } }],
];

/** These end in the circle about the origin, from below. */
const CONNECTORS = [
  ({ radius }, random) => [
    { revolve: { profile: circle(radius, [4, 0]), angle: -random.real(20, 150) } },
    matrixOf(AXES[0], AXES[2], AXES[1], [-4, 0, 0]),
  ],
  ({ radius }) => [{ loft: { sections: [circle(radius / 2, [1, 0, -2]), circle(radius)] } }],
];

/** Makes one of some forms, with a chord and a turn about the axis of its own. */
function formOf(random, forms, facts, placement) {
  const [node, own = lifted(0)] = random.pick(forms)(facts, random);
  const [[kind, given]] = Object.entries(node);
  const shape = { ...given, chord: random.magnitude(forms === RODS || forms === TAPERS ? -2.3 : -1.2, -0.8) };
  const angle = random.chance(0.5) ? random.real(0, 7) : 0;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const spin = matrixOf([cos, sin, 0], times([-sin, cos, 0], random.pick([1, 1, -1])), AXES[2], ORIGIN);
  if (placement.scale === undefined || !shape.from || random.chance(0.5))
    return { [kind]: shape, transform: product(placement.transform, product(spin, own)) };
  // The same shape, given where it stands.
  for (const key of ["from", "to"]) shape[key] = mapped(placement.transform, shape[key]);
  for (const key of ["radius", "topRadius", "chord"]) if (key in shape) shape[key] *= placement.scale;
  return { [kind]: shape };
}

function placementOf(random) {
  const { scale, transform = lifted(0) } = randomPlacement(random, 0.8);
  if (random.chance(0.8)) return { scale, transform };
  const skewed = AXES.map((axis) => plus(times(axis, random.real(0.8, 3)), random.vector(-0.2, 0.2)));
  const squeezed = skewed.map((axis) => times(axis, random.pick([1, 1, random.magnitude(-1.5, 0)])));
  return { transform: product(transform, matrixOf(...squeezed, ORIGIN)) };
}

export function fit(random) {
  const placement = placementOf(random);
  const radius = random.pick([1, random.real(1, 2)]);
  const slope = random.pick([0, 0, random.real(-0.15, 0.15)]);
  const [z0, z1, z2, z3] = [-3, -1, 1, 3].map((z) => z + random.pick([0, random.real(-0.5, 0.5)]));
  const rod = (low, high, rise = slope) =>
    formOf(random, rise === 0 ? RODS : TAPERS, { low, high, at: (z) => radius + rise * z }, placement);
  // Only cylinders and cones are promised to fit when neither operand can be made again.
  let mayBeStored = true;
  const round = (forms) => {
    mayBeStored = false;
    return formOf(random, forms, { radius }, placement);
  };
  const block = (low, high) => ({ box: { min: [-5, -5, low], max: [5, 5, high] }, transform: placement.transform });
  const of = (op, ...parts) => ({ op, of: op === "difference" || random.chance(0.5) ? parts : parts.reverse() });
  const less = (...parts) => of("difference", ...parts);
  const closed = random.pick([BALLS, RINGS]);
  const level = radius * random.pick([0, random.real(-0.2, 0.2)]);

  // Each scene with its edges, faces and regions. None has a vertex but the block's.
  const [scene, edges, faces, regions, vertices = 0] = random.pick([
    () => [of("intersection", less(block(z1, z2), rod(z0, z3)), rod(z0 - 1, z2 + 1)), 2, 1, 0],
    () => [of("intersection", less(block(z0, z2), rod(z0, z2)), rod(z1, z3)), 2, 1, 0],
    () => [of("union", less(block(z1, z2), rod(z0, z3)), rod(z1, z2)), 12, 6, 1, 8],
    () => [of("fragment", less(block(z1, z2), rod(z0, z3)), rod(z0, z3)), 16, 11, 2, 8],
    () => [of(random.pick(["union", "intersection", "difference"]), rod(z0, z2), rod(z1, z3)), 2, 3, 1],
    () => [of("union", rod(z0, z1), rod(z1, z2), rod(z2, z3)), 2, 3, 1],
    () => [of("union", of("union", rod(z0, z1), rod(z2, z3)), rod(z1, z2)), 2, 3, 1],
    () => [less(rod(z0, z3), rod(z1, z2)), 4, 6, 2],
    () => [less(rod(z1, z2), rod(z0, z3)), 0, 0, 0],
    () => [of("union", rod(0, 3, 0), round(BALLS)), 2, 3, 1],
    () => [less(rod(-3, 3, 0), round(BALLS)), 3, 6, 2],
    () => [of("union", rod(0, 3, 0), round(CONNECTORS)), 3, 4, 1],
    () => [less(round(closed), round(closed)), 0, 0, 0],
    () => [of("union", round(closed), round(closed)), 0, 1, 1],
    () => [of("intersection", less(block(-4, level), round(closed)), round(closed)), closed === BALLS ? 1 : 2, 1, 0],
  ])();
  const stored = mayBeStored ? random.pick([0, 0, 0.5, 1]) : 0;
  return { scene, stored, expected: { cells: { vertices, edges, faces, regions } } };
}

// Random scenes. A family sets how the shapes meet; placement, tolerance, nesting and options are mixed into all.
import { fit } from "./fits.js";
import { freeForm } from "./free-forms.js";
import { CURVED, FLAT, facesOf, randomAxes, randomPlacement } from "./leaves.js";
import { AXES, mapped, matrixOf, minus, plus, times, unit } from "./space.js";

const FLAT_WEIGHTS = {
  ...{ box: 8, flatBox: 4, tetrahedron: 5, triangle: 3, shell: 1, wire: 2, points: 1 },
  ...{ sketch: 0.5, prism: 1, extrusion: 1 },
};
const CURVED_WEIGHTS = {
  ...{ cylinder: 8, cone: 3, sphere: 4, torus: 1, revolution: 1 },
  ...{ disc: 2, ring: 2, tube: 2, spline: 1, saddle: 1, wave: 1 },
  ...{ elbow: 0.5, loft: 0.5, twist: 0.3 },
};

/** Lattice points and sizes, some of which are off by up to `nudge`. */
function sourceOf(random, nudge) {
  const reach = random.pick([2, 3, 4]);
  const off = () => (random.chance(0.5) ? nudge * random.real(-1, 1) : 0);
  return {
    random,
    point: () => random.list(3, () => random.integer(0, reach) + off()),
    size: () => random.pick([1, 1, 1.5, 2]) + off() / 2,
  };
}

function operationOn(random, parts, scale) {
  if (random.chance(0.1)) return { group: parts };
  const op = random.weighted({ union: 3, difference: 3, intersection: 2, xor: 1.5, fragment: 1.5 });
  const node = { op, of: parts };
  if (random.chance(0.2)) node.regularize = true;
  if (op !== "fragment" && random.chance(0.4)) node.keep = random.pick(["none", "all"]);
  if (random.chance(0.5))
    node.tolerance = random.chance(0.6)
      ? 0
      : scale *
        random.magnitude(
          ...random.pick([
            [-13, -3],
            [-13, -3],
            [-3, -0.5],
          ]),
        );
  return node;
}

/** A tree of operations with this many leaves. */
function treeOf(random, leaves, makeLeaf, scale) {
  if (leaves === 1) return { ...makeLeaf(), ...(random.chance(0.08) && { attributes: { tag: random.integer(0, 1) } }) };
  const shares = random.list(Math.min(leaves, random.pick([2, 2, 2, 3, 4])), () => 1);
  for (let rest = leaves - shares.length; rest > 0; rest--) shares[random.integer(0, shares.length - 1)]++;
  const parts = shares.map((share) => treeOf(random, share, makeLeaf, scale));
  return operationOn(random, parts, scale);
}

const placed = (node, transform) => (transform ? { ...node, transform } : node);

/** A node with each of its corners changed; undefined if it does not list them. */
function withCorners(node, change) {
  const [[kind, shape]] = Object.entries(node);
  if (kind === "wire" || kind === "points") return { [kind]: shape.map(change) };
  if (shape.vertices) return { [kind]: { ...shape, vertices: shape.vertices.map(change) } };
  if (kind !== "box" || shape.min.some((low, k) => low === shape.max[k])) return undefined;
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [0, 1, 2].map((k) => ((i >> k) & 1 ? shape.max : shape.min)[k]));
  return { solid: { vertices: corners.map(change), faces: facesOf("0231 4576 0154 2673 0462 1375") } };
}

/** A transform is exact. This rounds each moved corner instead, as another program would, where the node lists them. */
const moved = (node, transform) => withCorners(node, (point) => mapped(transform, point)) ?? placed(node, transform);

function mixed(random, { nudge = 0, curved = 0, slivers = 0, depth = 0 }) {
  const source = sourceOf(random, nudge);
  const { scale, transform } = randomPlacement(random);
  const makeShape = () =>
    random.chance(curved)
      ? CURVED[random.weighted(CURVED_WEIGHTS)](source)
      : FLAT[random.chance(slivers) ? "sliver" : random.weighted(FLAT_WEIGHTS)](source);
  const place = transform && slivers === 0 && random.chance(0.6) ? moved : placed;
  const makeLeaf = () => place(makeShape(), transform);
  let scene = treeOf(random, random.pick(curved ? [2, 2, 2, 3] : [2, 2, 2, 3, 3, 4, 5]), makeLeaf, scale);
  for (let level = 0; level < depth; level++) scene = operationOn(random, [scene, makeLeaf()], scale);
  // A result has points that no Float64 holds, and moving those is another matter than moving a leaf.
  return random.chance(0.1) ? placed(scene, randomPlacement(random, 1).transform) : scene;
}

/** A copy of a shape against itself: in place, shifted or turned, by anything from rounding to a good part of its size. */
function againstItself(random, node, centre, size) {
  const amount = random.chance(0.1)
    ? 0
    : random.magnitude(
        ...random.pick([
          [-16, -6],
          [-3, -0.3],
        ]),
      );
  const turned = randomAxes(random);
  const isTurned = random.chance(0.5);
  const [x, y, z] = AXES.map((axis, k) => (isTurned ? unit(plus(axis, times(turned[k], amount))) : axis));
  const image = plus(times(x, centre[0]), plus(times(y, centre[1]), times(z, centre[2])));
  const shift = times(random.pick([...AXES, turned[0]]), amount * size);
  return operationOn(random, [node, placed(node, matrixOf(x, y, z, plus(minus(centre, image), shift)))], size);
}

/** A lattice scene whose corners are moved with rounding, or shaken within its tolerance. */
function noisy(random) {
  const source = sourceOf(random, 0);
  const { scale, transform } = randomPlacement(random, 1);
  const isShaken = random.chance(0.5);
  const noise = isShaken ? random.magnitude(-12, -6) : 0;
  const shake = (corner) => corner.map((value) => value + noise * random.real(-1, 1));
  const leaf = () => {
    const node = FLAT[random.weighted({ box: 3, tetrahedron: 3, triangle: 2, wire: 1, points: 0.5 })](source);
    return [node, isShaken ? withCorners(node, shake) : moved(node, transform)];
  };
  const join = (...pairs) => {
    const node = { ...operationOn(random, [], scale), group: undefined, tolerance: undefined };
    const of = (i) => ({ op: "fragment", ...node, of: pairs.map((pair) => pair[i]) });
    return [of(0), { ...of(1), tolerance: isShaken ? 1000 * noise : undefined }];
  };
  const first = random.chance(0.3) ? join(leaf(), leaf()) : leaf();
  const others = Array.from({ length: random.pick([1, 1, 2, 2, 3, 4]) }, leaf);
  const [twin, scene] = JSON.parse(JSON.stringify(join(first, ...others)));
  return { scene, twin };
}

/**
 * Many operands on a small lattice, in one operation, so that three or four of them often meet in a point. The noise may
 * spare one axis, so that faces across it still lie exactly on each other.
 */
function crowded(random) {
  const lattice = sourceOf(random, 0);
  const inPlane = random.pick([0, 0, 0.75]);
  const point = () => (random.chance(inPlane) ? lattice.point().with(0, 1) : lattice.point());
  const weights = random.pick([
    { box: 3, tetrahedron: 3, triangle: 2, wire: 1 },
    { box: 1, tetrahedron: 2 },
    { triangle: 2, wire: 1 },
  ]);
  const count = random.chance(0.1) ? random.integer(7, 12) : random.integer(3, 6);
  const leaves = random.list(count, () => FLAT[random.weighted(weights)]({ ...lattice, point }));
  const node = { op: "fragment", ...operationOn(random, [], 1), group: undefined, tolerance: undefined };

  const [scale, angle, noise] = [random.magnitude(-3, 3), random.real(0, 6), random.magnitude(-13, -10)];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const axes = random.pick([AXES, AXES, [AXES[0], [0, cos, sin], [0, -sin, cos]], randomAxes(random)]);
  const transform = matrixOf(...axes.map((axis) => times(axis, scale)), random.vector(0, random.pick([0, scale])));
  const firstShaken = random.integer(0, 1);
  const shake = (corner) => corner.map((value, k) => (k < firstShaken ? value : value + noise * random.real(-1, 1)));
  const noisyNode = random.chance(0.3)
    ? { ...node, of: leaves.map((leaf) => withCorners(leaf, shake)), tolerance: 1e4 * noise }
    : { ...node, of: leaves.map((leaf) => moved(leaf, transform)) };
  return JSON.parse(JSON.stringify({ scene: noisyNode, twin: { ...node, of: leaves } }));
}

/** An operand of over a thousand triangles, which small ones cut and touch near a point of its surface. */
function large(random) {
  const { scale, transform } = randomPlacement(random, 0.3);
  const ring = (radius, count) =>
    random.list(count, (i) => [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * i) / count)));
  const comb = random.list(300, (i) => [-0.5 * (i >> 1), [0, 1, 1, 0][i % 4] + 2]);
  const big = random.pick([
    () => ({ sphere: { radius: 16, center: [-14, 1, 1], chord: 0.15 } }),
    () => ({ torus: { radius: 12, tubeRadius: 3, center: [-13, 1, 1], chord: 0.15 } }),
    () => ({ revolve: { profile: ring(2, 16).map(([r, z]) => [r + 3, z]), segments: 40 } }),
    () => ({ extrude: { profile: [[2, -2], [2, 2], ...comb, [-75, -2]], height: 2 } }),
    () => ({
      group: random
        .list(64, (i) => i)
        .map((i) => ({
          box: { min: [-2 * (i % 8), -2 * (i >> 3), 0], max: [2 - 2 * (i % 8), 2 - 2 * (i >> 3), 1 + (i % 3)] },
        })),
    }),
  ])();
  const source = sourceOf(random, random.pick([0, 0, 0.3, nearMiss(random)]));
  const small = () =>
    random.chance(0.15) ? CURVED[random.weighted(CURVED_WEIGHTS)](source) : FLAT[random.weighted(FLAT_WEIGHTS)](source);
  let scene = placed(big, transform);
  for (let step = random.integer(1, 3); step > 0; step--) {
    const parts = [scene, ...random.list(random.pick([1, 1, 2]), () => placed(small(), transform))];
    scene = operationOn(random, random.chance(0.8) ? parts : parts.reverse(), scale);
  }
  return { scene };
}

const nearMiss = (random) => random.magnitude(-16, -6);

/** Each family's share of the scenes, and its maker. `meshes` lists files as `{ file, centre, size, weight }`. */
export const FAMILIES = {
  lattice: [30, (random) => ({ scene: mixed(random, {}) })],
  near: [30, (random) => ({ scene: mixed(random, { nudge: nearMiss(random) }) })],
  general: [6, (random) => ({ scene: mixed(random, { nudge: 0.45 }) })],
  slivers: [10, (random) => ({ scene: mixed(random, { slivers: 0.5, nudge: random.pick([0, nearMiss(random)]) }) })],
  curved: [
    12,
    (random) => ({ scene: mixed(random, { curved: 0.7, nudge: random.pick([0, 0, 0.3, nearMiss(random)]) }) }),
  ],
  noisy: [8, noisy],
  crowded: [3, crowded],
  large: [0.3, large],
  fits: [1, fit],
  forms: [0.3, (random) => ({ scene: freeForm(random).scene, isFreeForm: true })],
  deep: [
    0.5,
    (random) => ({
      scene: mixed(random, { depth: random.integer(4, 12), curved: 0.02, nudge: random.pick([0, nearMiss(random)]) }),
    }),
  ],
  copies: [2, (random) => ({ scene: againstItself(random, mixed(random, { curved: 0.1 }), [2, 2, 2], 4) })],
  meshes: [
    0.1,
    (random, meshes) => {
      const { file, centre, size } = meshes[random.weighted(meshes.map(({ weight }) => weight))];
      return { scene: againstItself(random, { file }, centre, size) };
    },
  ],
};

// Free-form shapes whose true volume or surface is known in closed form.
import * as cellwise from "cellwise";
import { demand, demandClose, demandSame, demandValid } from "./fault.js";
import { randomAxes } from "./leaves.js";
import { Figure, distanceToSegment, length, minus, plus, pointOn, times } from "./space.js";

const { PI, cos, sin, hypot, abs } = Math;
const circle = (radius, center, normal) => ({ circle: { radius, center, normal } });
const square = (side, [x, y]) => [0, 1, 3, 2].map((i) => [x + side * ((i & 1) - 0.5), y + side * ((i >> 1) - 0.5)]);

/** A circle or a square, with its area and the number of faces that it sweeps. */
function sectionOf(random, centre) {
  const size = random.real(0.5, 1);
  return random.chance(0.5) ? [circle(size, centre), PI * size ** 2, 1] : [square(size, centre), size ** 2, 4];
}

/** Each gives a node, its true volume and its faces; some also the distance from a point to the curved faces. */
const MAKERS = [
  (random) => {
    const [profile, area, sides] = sectionOf(random, [random.real(-1, 1), random.pick([0, 1])]);
    const [height, scale] = [random.pick([-1, 1]) * random.real(1, 4), random.pick([1, 0, random.real(0.3, 2)])];
    const shape = { profile, height, scale, twist: random.real(-200, 200), shift: [random.pick([0, 1]), 0] };
    return [{ extrude: shape }, (area * abs(height) * (1 + scale + scale ** 2)) / 3, sides + (scale > 0 ? 2 : 1)];
  },
  (random) => {
    const [radius, turns] = [random.real(1.5, 3), random.real(0.1, 1.6)];
    const [profile, area, sides] = sectionOf(random, [radius, 0]);
    const pitch = random.pick([-1, 1]) * random.real(2.5, 5);
    return [{ helix: { profile, pitch, turns } }, area * 2 * PI * radius * turns, sides + 2];
  },
  (random) => {
    const [radius, angle] = [random.real(1.5, 3), random.real(-359, 359)];
    const [profile, area, sides] = sectionOf(random, [radius, random.real(-1, 1)]);
    return [{ revolve: { profile, angle } }, (area * PI * radius * abs(angle)) / 180, sides + 2];
  },
  (random) => {
    // A pipe that runs straight and then bends, in any plane.
    const [x, y] = randomAxes(random);
    const [run, bend, angle, radius] = [random.real(1, 3), random.real(2, 4), random.real(0.2, 2.5), 0.7];
    const at = (t) => plus(times(x, bend * sin(t)), times(y, bend * (1 - cos(t))));
    const path = [times(x, -run), { arc: { from: at(0), through: at(angle / 2), to: at(angle) } }];
    const spine = [path[0], ...Array.from({ length: 301 }, (_, i) => at((angle * i) / 300))];
    const gap = (p) => abs(Math.min(...spine.slice(1).map((b, i) => distanceToSegment(p, spine[i], b))) - radius);
    return [{ sweep: { profile: circle(radius), path } }, PI * radius ** 2 * (run + bend * angle), 4, gap];
  },
  (random) => {
    // A pipe along a mitred polyline has the volume of a straight one.
    const path = [[0, 0, 0]];
    for (let i = random.integer(2, 4); i > 0; i--) path.push(plus(path.at(-1), plus([6, 0, 0], random.vector(-3, 3))));
    const [profile, area] = sectionOf(random, [0, 0]);
    const run = path.slice(1).reduce((sum, point, i) => sum + length(minus(point, path[i])), 0);
    return [{ sweep: { profile, path } }, area * run];
  },
  (random) => {
    // So has one along a parabola, whose length is known.
    const rise = random.real(0.5, 2);
    const path = { nurbs: { degree: 2, points: [-4, 0, 4].map((x) => [x, 0, x === 0 ? -rise : rise]) } };
    const [profile, area, sides] = sectionOf(random, [0, 0]);
    const slope = rise / 2;
    return [{ sweep: { profile, path } }, area * 4 * (hypot(1, slope) + Math.asinh(slope) / slope), sides + 2];
  },
  (random) => {
    const radii = random.list(random.integer(2, 4), () => random.real(0.5, 2));
    const normal = () => [0, 0, random.pick([1, 1, -1])];
    const sections = radii.map((radius, i) => circle(radius, [random.pick([0, 0.5]), 0, 2 * i], normal()));
    const volume = radii.slice(1).reduce((sum, r, i) => sum + (2 * PI * (r * r + r * radii[i] + radii[i] ** 2)) / 3, 0);
    return [{ loft: { sections, ruled: true } }, volume, radii.length + 1];
  },
  (random) => {
    const [radius, height, thickness] = [random.real(1, 2), random.real(2, 4), random.real(0.05, 0.6)];
    const to = times(randomAxes(random)[0], height);
    const inner = radius - thickness;
    const [solid, volume, faces] = random.pick([
      [{ sphere: { radius } }, (4 / 3) * PI * (radius ** 3 - inner ** 3), 2],
      [{ torus: { radius: 3, tubeRadius: radius, axis: to } }, 6 * PI * PI * (radius ** 2 - inner ** 2), 2],
      [
        { cylinder: { radius, from: [0, 0, 0], to } },
        PI * (radius ** 2 * height - inner ** 2 * (height - 2 * thickness)),
        6,
      ],
    ]);
    return [{ hollow: solid, thickness }, volume, faces];
  },
  (random) => {
    const [radius, height] = [random.real(1, 2), random.real(1, 3)];
    const chord = () => random.magnitude(-2, -1);
    const sheets = [
      { revolve: { profile: { arc: { radius, start: -90, end: 0 } }, open: true, chord: chord() } },
      { extrude: { profile: circle(radius), height, open: true, chord: chord() } },
      { planarFace: { outline: circle(radius, [0, 0, height], [0, 0, random.pick([1, -1])]), chord: chord() } },
    ];
    return [{ sew: sheets, chord: 0.1 }, PI * radius ** 2 * (height + (2 * radius) / 3), 3];
  },
];

export function freeForm(random) {
  const [node, volume, faces, gap] = random.pick(MAKERS)(random);
  return { scene: { chord: random.magnitude(-1.8, -1), ...node }, volume, faces, gap };
}

/** The truth holds a function, which cannot cross to another thread, so the judge makes it again from the seed. */
export function judgeFreeForm(random) {
  const { scene, volume, faces, gap } = freeForm(random);
  const model = demandValid(cellwise.evaluate(scene));
  const figure = new Figure(model);
  demandClose(figure.volume, volume, scene.chord * figure.area, "expected volume of a shape");
  if (faces) demandSame(model.cells.faces.length, faces, "expected faces of a shape");
  const surfaces = model.cells.faces.map(cellwise.surfaceOf);
  const { triangleFaces } = model.toMesh();
  for (let probe = 0; probe < 40; probe++) {
    const t = random.integer(0, triangleFaces.length - 1);
    const [surface, p] = [surfaces[triangleFaces[t]], pointOn(random, figure.simplices[t].corners)];
    demand(surface, "expected a true surface", () => `face ${triangleFaces[t]}`);
    if (surface.definition.kind === "plane") continue;
    const stray = gap?.(p) ?? length(minus(p, surface.pointAt(...surface.parametersOf(p))));
    demand(stray <= scene.chord + 1e-4, "expected to keep to the chord", () => `${stray} at ${p}, for ${scene.chord}`);
  }
}

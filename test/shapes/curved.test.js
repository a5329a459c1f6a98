import { execFileSync } from "node:child_process";
import { createVerb } from "#verb";
import { expect, test } from "vitest";
import * as cellwise from "../../src/index.js";
import {
  PI,
  WAVE,
  arc,
  circle,
  distanceToGraph,
  expectNear,
  facetSamples,
  gap,
  greatest,
  waveHeight,
} from "../support/curved.js";
import { checked, counts, failure } from "../support/models.js";

const { bilinear, coons, curve, evaluate, gordon, nurbs, planarFace, sew, sphere, surfaceOf, threeSided } = cellwise;
const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const HALF = Math.SQRT1_2;
const at = (z, ring, scale = 1) => ring.map(([x, y]) => [scale * x, scale * y, z]);
const level = (radius, z) => circle(radius, [0, 0, z]);
const ARCH = [
  arc([0, 0, 0], [1, 0, 1], [2, 0, 0]),
  [
    [2, 0, 0],
    [2, 2, 0],
  ],
  arc([0, 2, 0], [1, 2, 1], [2, 2, 0]),
  [
    [0, 0, 0],
    [0, 2, 0],
  ],
];
const ELBOW = [[0, 0, -3], arc([0, 0, 0], [3 - 3 * HALF, 0, 3 * HALF], [3, 0, 3]), [6, 0, 3]];
const PARABOLA = {
  nurbs: {
    points: [
      [-1, 0],
      [0, 2],
      [1, 0],
    ],
  },
};

test.each([
  [{ cylinder: { radius: 1, from: [0, 0, 0], to: [1, 2, 2] } }, [0, 2, 3, 1], 3 * PI, "cylinder"],
  [{ cone: { radius: 1, from: [0, 0, 0], to: [0, 0, -3] } }, [0, 1, 2, 1], PI, "cone"],
  [{ cone: { radius: 1, topRadius: 2, from: [0, 0, 0], to: [0, 3, 0] } }, [0, 2, 3, 1], 7 * PI, "cone"],
  [{ sphere: { radius: 3, center: [1, 2, 3] } }, [0, 0, 1, 1], 36 * PI, "sphere"],
  [{ torus: { radius: 3, tubeRadius: 1, axis: [1, 1, 0] } }, [0, 0, 1, 1], 6 * PI * PI, "torus"],
  [{ extrude: { profile: circle(2), holes: [circle(1)], height: 1 } }, [0, 4, 4, 1], 3 * PI, "cylinder"],
  [
    { extrude: { profile: [arc([1, 0], [0, 1], [-1, 0]), arc([-1, 0], [0, -1], [1, 0])], height: 1 } },
    [0, 2, 3, 1],
    PI,
    "cylinder",
  ],
  [
    {
      extrude: {
        profile: [arc([0, 1], [-1, 0], [0, -1]), arc([3, -1], [4, 0], [3, 1])],
        height: -1,
        shift: [1, 0],
        scale: 0.5,
      },
    },
    [8, 12, 6, 1],
    ((6 + PI) * 7) / 12,
    "cone",
  ],
  [{ extrude: { profile: PARABOLA, height: 3 } }, [4, 6, 4, 1], 4, "extrusion"],
  [{ extrude: { profile: SQUARE, height: 4, twist: 90 } }, [8, 12, 6, 1], 16, "nurbs"],
  [
    {
      revolve: {
        profile: [
          [0, 0],
          [2, 0],
          [2, 5],
          [0, 5],
        ],
        angle: 90,
      },
    },
    [6, 9, 5, 1],
    5 * PI,
    "cylinder",
  ],
  [
    { revolve: { profile: { arc: { radius: 1, start: -90, end: 90 } }, angle: 180 } },
    [0, 1, 2, 1],
    (2 * PI) / 3,
    "sphere",
  ],
  [{ revolve: { profile: arc([0, -0.7], [0.7, 0], [0, 0.7]) } }, [0, 0, 1, 1], (4 * PI * 0.343) / 3, "sphere"],
  [
    {
      revolve: {
        profile: {
          nurbs: {
            points: [
              [0, -1],
              [2, 0],
              [0, 1],
            ],
          },
        },
      },
    },
    [0, 0, 1, 1],
    (16 * PI) / 15,
    "revolution",
  ],
  [{ helix: { profile: circle(1, [3, 0]), pitch: -3, turns: 1.5 } }, [0, 2, 3, 1], 9 * PI * PI, "nurbs"],
  [
    {
      sweep: {
        profile: circle(1),
        path: [
          [0, 0, 0],
          [5, 0, 0],
          [5, 5, 0],
          [5, 5, 5],
        ],
      },
    },
    [0, 4, 5, 1],
    15 * PI,
    "cylinder",
  ],
  [{ sweep: { profile: circle(1), path: ELBOW } }, [0, 4, 5, 1], PI * (6 + 1.5 * PI), "cylinder,torus"],
  [{ sweep: { profile: SQUARE, path: circle(3) } }, [0, 4, 4, 1], 24 * PI, "cylinder"],
  [{ loft: { sections: [level(1, 0), level(2, 3)] } }, [0, 2, 3, 1], 7 * PI, "nurbs"],
  [
    { loft: { sections: [[[0, 0, -3]], level(1, 0), [[0, 0, 3]]], ruled: true, chord: 0.002 } },
    [0, 1, 2, 1],
    2 * PI,
    "nurbs",
  ],
  [{ loft: { sections: [at(0, SQUARE), at(3, SQUARE, 2)] } }, [8, 12, 6, 1], 28, ""],
  [{ hollow: { sphere: { radius: 2 } }, thickness: 1 }, [0, 0, 2, 1], (28 * PI) / 3, "sphere"],
  [
    { hollow: { cone: { radius: 3, from: [0, 0, 0], to: [0, 0, 4] } }, thickness: 0.5 },
    [0, 2, 4, 1],
    (12 * PI * 19) / 27,
    "cone",
  ],
  [
    { hollow: { extrude: { profile: circle(4), holes: [circle(1)], height: 9 } }, thickness: 1, open: [[0, 0, 1]] },
    [0, 8, 8, 1],
    95 * PI,
    "cylinder",
  ],
  [
    {
      sew: [
        { revolve: { profile: { arc: { radius: 1, start: 0, end: 90 } }, open: true } },
        { planarFace: { outline: circle(1), chord: 0.01 } },
      ],
    },
    [0, 1, 2, 1],
    (2 * PI) / 3,
    "sphere",
  ],
  [
    {
      sew: [
        { coons: { sides: ARCH } },
        { planarFace: { outline: ARCH[0] } },
        { planarFace: { outline: ARCH[2], chord: 0.02 } },
        {
          bilinear: {
            corners: at(0, [
              [0, 0],
              [2, 0],
              [2, 2],
              [0, 2],
            ]),
          },
        },
      ],
    },
    [4, 6, 4, 1],
    PI,
    "nurbs",
  ],
])("the solid %j", (scene, cells, volume, kinds) => {
  const model = evaluate(scene);
  expect(counts(model)).toEqual(cells);
  expect(model.warnings).toEqual([]);
  expectNear(model.summary().volume, volume, 0.006);
  const found = new Set(model.cells.faces.map((face) => surfaceOf(face).definition.kind));
  found.delete("plane");
  expect([...found].sort().join()).toBe(kinds);
});

const radial = ([x, y]) => Math.hypot(x, y);
const isCurved = (face) => surfaceOf(face).definition.kind !== "plane";
const saddle = (x, y) => x * y;
const bowl = (x, y) => (x * x) / 2 - y * y + (x * y) / 3;
const bowlCurves = (fixed, point) => fixed.map((value) => ({ nurbs: { points: bezierOf((t) => point(value, t)) } }));

/** The control points of a parabola over [0, 1]. */
function bezierOf(pointAt) {
  const [a, middle, b] = [0, 0.5, 1].map(pointAt);
  return [a, middle.map((value, axis) => 2 * value - (a[axis] + b[axis]) / 2), b];
}

function distanceToTwistedSquare([x, y, z]) {
  const angle = (-z * PI) / 8;
  const [near, far] = [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)]
    .map(Math.abs)
    .sort((a, b) => a - b);
  return Math.abs(far - 1) / Math.hypot(1, (near * PI) / 8);
}

function distanceToCoil([x, y, z]) {
  const rise = z - (3 * Math.atan2(y, x)) / (2 * PI);
  const [dr, dz] = [radial([x, y]) - 3, rise - 3 * Math.round(rise / 3)];
  const reach = Math.hypot(dr, dz);
  return Math.abs(reach - 1) / Math.hypot(1, (3 * dz) / (2 * PI * radial([x, y]) * reach));
}

test.each([
  ["cylinder", { radius: 2, from: [0, 0, 1], to: [0, 0, -1] }, (p) => Math.abs(radial(p) - 2)],
  ["cone", { radius: 1, topRadius: 2, from: [0, 0, 0], to: [0, 0, 1] }, (p) => Math.abs(radial(p) - 1 - p[2]) * HALF],
  ["sphere", { radius: 1 }, (p) => Math.abs(Math.hypot(...p) - 1)],
  ["torus", { radius: 2, tubeRadius: 0.5 }, (p) => Math.abs(Math.hypot(radial(p) - 2, p[2]) - 0.5)],
  ["extrude", { profile: PARABOLA, height: 1 }, ([x, y]) => distanceToGraph((t) => 1 - t * t, [x, 0, y])],
  ["extrude", { profile: SQUARE, height: 4, twist: 90 }, distanceToTwistedSquare],
  [
    "revolve",
    {
      profile: {
        nurbs: {
          points: [
            [0, 1],
            [0.5, 1],
            [1, 0],
          ],
        },
      },
      open: true,
    },
    (p) => distanceToGraph((x, y) => 1 - x * x - y * y, p),
  ],
  ["helix", { profile: circle(1, [3, 0]), pitch: 3, turns: 0.75 }, distanceToCoil],
  ["nurbs", WAVE, (p) => distanceToGraph(waveHeight, p)],
  ["bilinear", { corners: SQUARE.map(([x, y]) => [x, y, saddle(x, y)]) }, (p) => distanceToGraph(saddle, p)],
  ["coons", { sides: ARCH }, ([x, , z]) => Math.abs(Math.hypot(x - 1, z) - 1)],
  [
    "gordon",
    {
      along: bowlCurves([0, 0.3, 1], (y, x) => [x, y, bowl(x, y)]),
      across: bowlCurves([1, 0.8, 0.5, 0], (x, y) => [x, y, bowl(x, y)]),
    },
    (p) => distanceToGraph(bowl, p),
  ],
])("%s stays within its chord of the true surface, and not needlessly far within: %#", (kind, shape, distance) => {
  for (const chord of [0.05, 0.002]) {
    const model = cellwise[kind]({ ...shape, chord });
    const error = greatest(facetSamples(model, isCurved), distance);
    expect(error).toBeLessThanOrEqual(chord);
    expect(error).toBeGreaterThan(chord / 10);
    for (const face of model.cells.faces.filter(isCurved)) {
      const surface = surfaceOf(face);
      const onSurface = facetSamples(model, (each) => each === face)
        .filter((_, i) => i % 97 === 0)
        .map((point) => surface.pointAt(...surface.parametersOf(point)));
      expect(greatest(onSurface, distance)).toBeLessThan(1e-8);
    }
  }
});

test("a pipe along a curve in space keeps its radius and does not twist", () => {
  const points = [
    [0, 0, 0],
    [0, 0, 9],
    [9, 0, 12],
    [9, 9, 20],
  ];
  const centre = (t) =>
    [0, 1, 2].map((k) =>
      [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3].reduce(
        (sum, w, i) => sum + w * points[i][k],
        0,
      ),
    );
  const spine = Array.from({ length: 1001 }, (_, i) => centre(i / 1000));
  const spineLength = spine.slice(1).reduce((sum, point, i) => sum + gap(point, spine[i]), 0);
  const pipe = cellwise.sweep({ profile: circle(1), path: { nurbs: { points } }, chord: 0.02 });
  expect(counts(pipe)).toEqual([0, 2, 3, 1]);
  expect(
    greatest(facetSamples(pipe, isCurved), (p) => Math.abs(Math.min(...spine.map((q) => gap(p, q))) - 1)),
  ).toBeLessThan(0.02);
  // Without twist, the mean length of two opposite rails is that of the path.
  const band = cellwise.sweep({
    profile: [
      [-1, 0],
      [1, 0],
    ],
    open: true,
    path: { nurbs: { points } },
    chord: 1e-4,
  });
  expectNear(checked(band).sheetArea, 2 * spineLength, 1e-4);
});

test("a default chord follows the size", () => {
  const triangleCounts = [1e-6, 1, 1e6].map((size) =>
    [sphere({ radius: size }), nurbs({ points: WAVE.points.map((row) => row.map((p) => p.map((x) => x * size))) })].map(
      (model) => model.toMesh().triangles.length,
    ),
  );
  expect(triangleCounts).toEqual([triangleCounts[1], triangleCounts[1], triangleCounts[1]]);
});

test("wires have an edge for each smooth piece", () => {
  const hook = curve({ path: [[0, 0, 5], arc([0, 0, 0], [1, 0, -1], [2, 0, 0])], chord: 1e-6 });
  expect(counts(hook)).toEqual([3, 2, 0, 0]);
  expectNear(hook.summary().wireLength, 5 + PI, 1e-6);
  expect(counts(curve({ path: { circle: { radius: 1, normal: [1, 2, 3] } } }))).toEqual([0, 1, 0, 0]);
  expect(
    counts(
      curve({
        path: {
          spline: [
            [0, 0, 0],
            [2, 0, 1],
            [2, 2, 0],
            [0, 2, 1],
            [0, 0, 0],
          ],
        },
      }),
    ),
  ).toEqual([0, 1, 0, 0]);
  const kinked = {
    degree: 2,
    knots: [3, 3, 3, 4, 4, 9, 9, 9],
    points: [
      [0, 0, 0],
      [1, 2, 0],
      [2, 0, 0],
      [3, 2, 0],
      [4, 0, 0],
    ],
  };
  expect(
    curve({ path: { nurbs: kinked } })
      .cells.vertices.map(({ position }) => position[0])
      .sort(),
  ).toEqual([0, 2, 4]);
});

test("a three-sided patch has three edges, which are its curves", () => {
  const sides = [
    arc([1, 0, 0], [HALF, HALF, 0], [0, 1, 0]),
    arc([0, 0, 1], [0, HALF, HALF], [0, 1, 0]),
    arc([0, 0, 1], [HALF, 0, HALF], [1, 0, 0]),
  ];
  const patch = threeSided({ sides });
  expect(counts(patch)).toEqual([3, 3, 1, 0]);
  expect(
    greatest(
      patch.cells.edges.flatMap(({ path }) => path),
      (p) => Math.abs(Math.hypot(...p) - 1),
    ),
  ).toBeLessThan(1e-14);
  const faces = sides.map((side, i) => planarFace({ outline: [side, [0, 0, 0]] }, { attributes: { side: i } }));
  const octant = sew([patch, ...faces]);
  expect(counts(octant)).toEqual([4, 6, 4, 1]);
  expect(octant.cells.faces.map(({ attributes }) => attributes.side).sort()).toEqual([0, 1, 2, undefined]);
});

test("curves and surfaces of verb-nurbs are taken as they are, and close across their seams and poles", () => {
  const { geom } = createVerb();
  const ball = nurbs({ surface: new geom.SphericalSurface([1, 2, 3], 2), chord: 0.01 });
  expect(counts(ball)).toEqual([0, 0, 1, 0]);
  expect(greatest(facetSamples(ball), (p) => Math.abs(gap(p, [1, 2, 3]) - 2))).toBeLessThan(0.01);
  expectNear(checked(sew([ball])).volume, (32 * PI) / 3, 0.01);
  const post = cellwise.extrude({ profile: new geom.Circle([0, 0, 0], [1, 0, 0], [0, 1, 0], 2), height: 1 });
  expect(counts(post)).toEqual([0, 2, 3, 1]);
  expect(
    post.cells.faces.map((face) => surfaceOf(face).definition).find(({ kind }) => kind === "cylinder").radius,
  ).toBeCloseTo(2, 12);
});

test("neither importing the package nor using NURBS prints or changes a global", () => {
  const program = `
    const owners = [globalThis, Math, Object, Function, Array, String, Number, Boolean, Date, Error, Promise];
    const keys = () => String(owners.flatMap((owner) => [owner, owner.prototype ?? {}]).flatMap(Reflect.ownKeys).map(String));
    const before = keys();
    const { nurbs } = await import("cellwise");
    nurbs(${JSON.stringify(WAVE)}).toMesh().cornerData.normals;
    process.stdout.write(String(keys() === before));`;
  const output = execFileSync("sh", ["-c", '"$0" --input-type=module -e "$1" 2>&1', process.execPath, program]);
  expect(String(output)).toBe("true");
});

test.each([
  [() => sphere({ radius: 1, chord: 1e-30 }), "limit-exceeded", "more than 5000000 triangles"],
  [() => sphere({ radius: 1, chord: 1e-9 }), "limit-exceeded", "more than 5000000 triangles"],
  [() => nurbs({ ...WAVE, chord: 1e-30 }), "limit-exceeded", "more than 5000000 triangles"],
  [
    () =>
      curve({
        path: {
          spline: [
            [0, 0, 0],
            [1, 1, 0],
            [2, 0, 0],
          ],
        },
        chord: 1e-30,
      }),
    "limit-exceeded",
    "more than 5000000",
  ],
  [() => cellwise.helix({ profile: circle(1, [3, 0]), pitch: 3, turns: 1e9 }), "limit-exceeded", "more than 5000000"],
  [
    () =>
      cellwise.loft({
        sections: [
          [
            [0, 0, 0],
            [2, 0, 0],
            [0, -1e9, 0],
          ],
          [
            [0, 0, 1],
            [3, 0, 1],
            [0, 3, 1],
          ],
          [[1, 1, 3]],
        ],
      }),
    "limit-exceeded",
    "more than 5000000 control points",
  ],
  [() => sphere({ radius: 1, chord: 0 }), "invalid-input", "chord: must be a positive number"],
  [() => sphere({ radius: -1 }), "invalid-input", "radius: must be positive"],
  [() => sphere({ radius: 1e-20, center: [1, 1, 1] }), "not-a-solid", "encloses no volume"],
  [() => cellwise.torus({ radius: 1, tubeRadius: 1 }), "invalid-input", "tubeRadius: must be less than the radius"],
  [
    () => curve({ path: arc([0, 0, 0], [1, 1, 1], [2, 2, 2]) }),
    "invalid-input",
    "path.arc: its three points lie on one line",
  ],
  [
    () => curve({ path: { nurbs: { points: at(0, SQUARE), knots: [0, 1, 2, 3, 4, 5, 6, 7] } } }),
    "invalid-input",
    "knots: must be clamped",
  ],
  [
    () => curve({ path: { nurbs: { points: at(0, SQUARE), knots: [0, 0, 1, 1] } } }),
    "invalid-input",
    "need 8 knots, not 4",
  ],
  [
    () => nurbs({ ...WAVE, weights: WAVE.points.map(() => [1, 1, 0, 1]) }),
    "invalid-input",
    "weights[0][2]: must be positive",
  ],
  [
    () => nurbs({ points: [WAVE.points[0], WAVE.points[1].slice(1)] }),
    "invalid-input",
    "points[1]: must have 4 points",
  ],
  [() => bilinear({ corners: at(0, SQUARE, 0) }), "invalid-input", "has no area"],
  [() => coons({ sides: [ARCH[0], ARCH[2], ARCH[1], ARCH[3]] }), "invalid-input", "does not meet sides[0]"],
  [
    () =>
      gordon({
        along: [ARCH[0], ARCH[2]],
        across: [
          ARCH[3],
          [
            [1, 0, 0],
            [1, 2, 0],
          ],
        ],
      }),
    "invalid-input",
    "across[1]: misses along[0] by 1",
  ],
  [() => cellwise.sweep({ profile: circle(4), path: ELBOW }), "invalid-input", "bends too tightly"],
  [
    () => cellwise.sweep({ profile: circle(0.1), path: [[0, 5, 0], ARCH[0]] }),
    "invalid-input",
    "has a corner beside a curve at (0, 0, 0)",
  ],
  [() => sew([coons({ sides: ARCH })]), "not-a-solid", "the sheets do not close"],
  [() => sew([sphere({ radius: 1 })]), "invalid-input", "sheets[0]: must be a sheet"],
])("refuses bad input: %#", (make, code, message) => {
  expect(failure(make)).toMatchObject({ code, message: expect.stringContaining(message) });
});

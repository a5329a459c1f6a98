import { describe, expect, test } from "vitest";
import { cone, curve, cylinder, difference, fragment, generateMesh, sphere, torus } from "../../src/node/index.js";
import { block, cube } from "../support/models.js";
import { folderWith, hasTools, meshio, run } from "./tools.js";

const worst = (gaps) => Math.max(...gaps.map(Math.abs));

/** Gmsh's own bound on the Jacobian, over the whole of every tetrahedron. */
function leastJacobian(bytes) {
  const script = `Merge "a.msh";
    Plugin(AnalyseMeshQuality).JacobianDeterminant = 1;
    Plugin(AnalyseMeshQuality).DimensionOfElements = 3;
    Plugin(AnalyseMeshQuality).Run;\n`;
  const log = run("gmsh", ["a.geo", "-parse_and_exit"], folderWith({ "a.msh": bytes, "a.geo": script }));
  return Number(/minJ\s+=\s*([^,]+),/.exec(log)[1]);
}

describe.runIf(hasTools)("nodes of second order", () => {
  test.each([{}, { ascii: false }, { mshVersion: "2.2" }])("lie on a bore, its rims and a ring, with %j", (options) => {
    const bore = cylinder({ radius: 1, from: [0, 0, -3], to: [0, 0, 3] }, { name: "bore" });
    const ring = curve({ path: { circle: { radius: 1.5 } } }, { name: "ring" });
    const model = fragment([difference([cube(-2, 2), bore]), ring]);
    const { bytes, warnings, nodes } = generateMesh(model, { size: 1, segments: 16, order: 2, ...options });
    const [{ points, groups }] = meshio(folderWith({ "a.msh": bytes }), "a.msh");
    const radii = (name) => groups[name].nodes.map((node) => Math.hypot(points[node][0], points[node][1]));
    expect([warnings, points.length]).toEqual([[], nodes]);
    expect(worst(radii("bore").map((radius) => radius - 1))).toBeLessThan(1e-12);
    expect(worst(radii("ring").map((radius) => radius - 1.5))).toBeLessThan(1e-12);
    expect(worst(points.map(([, , z]) => z))).toBeCloseTo(2, 12);
    expect(leastJacobian(bytes)).toBeGreaterThan(0);
  });

  test("stop short where the true surface would turn an element inside out", () => {
    const ball = sphere({ radius: 1, chord: 0.05 });
    const { positions, triangles } = ball.toMesh();
    const corners = Array.from(triangles.subarray(90, 93), (point) => positions.subarray(3 * point, 3 * point + 3));
    const justOutside = [0, 1, 2].map((axis) => (1.001 * corners.reduce((sum, corner) => sum + corner[axis], 0)) / 3);
    const model = fragment([ball, cube(-2, 2), block(justOutside, justOutside)]);
    const { bytes, warnings } = generateMesh(model, { size: 0.5, segments: 24, order: 2 });
    expect(warnings).toEqual([expect.stringMatching(/^\d\d? nodes? of \d{3,} .* stopped short of the true shape/)]);
    expect(leastJacobian(bytes)).toBeGreaterThan(0);
  });

  test.each([
    ["a cone", () => cone({ radius: 1, from: [0, 0, 0], to: [0, 0, 2] })],
    ["a torus", () => torus({ radius: 3, tubeRadius: 1 })],
    [
      "crossing cylinders",
      () =>
        fragment([
          cylinder({ radius: 1, from: [-2, 0, 0], to: [2, 0, 0] }),
          cylinder({ radius: 0.7, from: [0, -2, 0.1], to: [0, 2, 0.1] }),
        ]),
    ],
  ])("turn no element of %s inside out", (_, build) => {
    expect(leastJacobian(generateMesh(build(), { segments: 20, order: 2 }).bytes)).toBeGreaterThan(0);
  });
});

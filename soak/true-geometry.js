// Judges what curved results say of their true surfaces and curves, by the equations of the quadrics.
import { curveOf, retessellate, surfaceOf } from "cellwise";
import { demand, demandClose, demandValid } from "./fault.js";
import { cross, dot, length, minus, plus, times } from "./space.js";

const GAPS = {
  plane: (_, r, z) => z,
  cylinder: ({ radius }, r) => r - radius,
  cone: ({ radius, topRadius, height }, r, z) =>
    (r - Math.abs(radius + ((topRadius - radius) * z) / height)) / Math.hypot(1, (topRadius - radius) / height),
  sphere: ({ radius }, r, z) => Math.hypot(r, z) - radius,
  torus: ({ radius, tubeRadius }, r, z) => Math.hypot(r - radius, z) - tubeRadius,
};

/** The distance to a surface as a function, if it is a quadric or a torus and its frame keeps angles. */
function gapTo(definition) {
  if (!GAPS[definition.kind]) return undefined;
  const [x, y, z, origin] = [0, 4, 8, 12].map((at) => definition.frame.slice(at, at + 3));
  const scale = length(x);
  const skews = [dot(x, y), dot(y, z), dot(z, x), dot(y, y) - dot(x, x), dot(z, z) - dot(x, x)];
  if (skews.some((skew) => Math.abs(skew) > 1e-14 * scale ** 2)) return undefined;
  return (p) => {
    const [u, v, w] = [x, y, z].map((axis) => dot(axis, minus(p, origin)) / scale ** 2);
    return scale * Math.abs(GAPS[definition.kind](definition, Math.hypot(u, v), w));
  };
}

export function trueGeometry({ model, result, isCurved, moved }) {
  if (!isCurved) return;
  const surfaces = model.cells.faces.map(surfaceOf);
  const gaps = surfaces.map((surface) => surface && gapTo(surface.definition));
  model.toMesh().triangleFaces.forEach((face, t) => {
    const { corners } = result.simplices[t];
    const { chord, definition } = surfaces[face] ?? {};
    // The plane of a needle is known only near it, and a facet that lies in a flat face by chance belongs to that.
    if (!chord || length(cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]))) === 0) return;
    for (const p of [...corners, times(corners.reduce(plus), 1 / 3)]) {
      const gap = gaps[face]?.(p) ?? 0;
      demand(
        gap <= chord + moved,
        "a face is off its surface",
        () => `${definition.kind}: ${gap} for a chord ${chord}`,
      );
    }
  });
  for (const { points } of surfaces.flatMap((surface) => surface?.loops ?? []))
    demand(points.flat().every(Number.isFinite), "a trimming loop is not finite", () => `${points}`);
  for (const edge of model.cells.edges) {
    const curve = curveOf(edge);
    if (curve === undefined) continue;
    const numbers = [curve.accuracy, curve.nurbsAccuracy, curve.points, curve.nurbs.points, curve.nurbs.knots].flat(2);
    demand(numbers.every(Number.isFinite), "a true curve is not finite", () => `edge ${edge.id}`);
    // The edge of a sheet may follow a curve of its own, and a cut through one face has only that surface.
    for (const { id } of edge.faces.length > 1 ? edge.faces.filter(({ id }) => surfaces[id]?.chord) : []) {
      const gap = Math.max(...curve.points.map(gaps[id] ?? (() => 0)));
      demand(gap <= curve.accuracy + moved, "a curve is less accurate than it says", () => `${gap}, ${curve.accuracy}`);
    }
  }
}

export function finerChord({ model, operands, isCurved, isStored, chord, moved, volumeSlack }) {
  if (!isCurved || isStored) return;
  const finer = demandValid(retessellate(model, chord / 3));
  const area = operands.reduce((sum, figure) => sum + figure.area, 0);
  demandClose(
    finer.summary().volume,
    model.summary().volume,
    2 * (chord + moved) * area + volumeSlack,
    "volume when finer",
  );
}

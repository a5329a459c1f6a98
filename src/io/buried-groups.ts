import { Locator } from "../classify/locator.js";
import { fromFloats, meanOf } from "../geometry/homogeneous.js";
import { PointTable } from "../geometry/point-table.js";
import type { Cell } from "../topology/cells.js";
import type { Model } from "../topology/model.js";
import type { FileMesh } from "./mesh-builder.js";

/** Gives the objects of a file that lie wholly in or on others, and so left no face, the cells that swallowed them. */
export function withBuriedGroups(model: Model, mesh: FileMesh): Model {
  const { positions, triangles, faces, labels, triangleLabels, faceLabels } = mesh;
  const table = new PointTable(1);
  const groups = new Map<string, Cell[]>();
  const lostOf = labels.map((label) => label.groups.filter((name) => !model.groupHandles?.has(name)));
  if (lostOf.every((lost) => lost.length === 0)) return model;
  const samples = new Map(faces.map((face, i) => [faceLabels[i], face]));
  triangleLabels.forEach(
    (label, t) => samples.has(label) || samples.set(label, [...triangles.subarray(3 * t, 3 * t + 3)]),
  );
  samples.forEach((polygon, label) => {
    const lost = lostOf[label];
    if (lost.length === 0) return;
    const corners = polygon
      .slice(0, 3)
      .map((v) => fromFloats(positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]));
    const cell = Locator.of(model.body).locate(table, table.addExact(meanOf(corners)));
    const holder = cell?.dimension === 3 ? cell : (cell?.regions.at(0) ?? cell);
    for (const name of holder ? lost : [])
      groups.set(name, [...new Set([...(groups.get(name) ?? []), holder as Cell])]);
  });
  return groups.size === 0 ? model : model.with({ groups: Object.fromEntries(groups) });
}

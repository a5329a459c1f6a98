// Gmsh may end well and still leave an entity empty, so its mesh is measured against the model.
import { CellwiseError, blaming } from "../../errors.js";
import { type Entities, tagsByCell } from "../../io/gmsh/entities.js";
import { MshFile } from "../../io/gmsh/parse.js";
import type { PhysicalGroup } from "../../io/gmsh/physical-groups.js";
import { signedVolume } from "../../io/gmsh/shapes.js";
import type { Region } from "../../topology/cells.js";
import { CELL_NAMES } from "../../topology/checks.js";

/** Relative differences in a region's volume: that of rounding, and that which curved faces may cause unremarked. */
const FLAT_DEVIATION = 1e-6;
const CURVED_DEVIATION = 0.02;

/** How many elements of each shape a mesh has. */
export type ElementCounts = Partial<
  Record<
    "points" | "lines" | "triangles" | "quadrilaterals" | "tetrahedra" | "hexahedra" | "prisms" | "pyramids",
    number
  >
>;

function checkVolume(region: Region, meshed: number, isCurved: boolean): string[] {
  const deviation = Math.abs(meshed / region.volume - 1);
  const fault = `the elements of region ${region.id} have a volume of ${meshed.toPrecision(6)}, not ${region.volume.toPrecision(6)}`;
  if (!isCurved && deviation > FLAT_DEVIATION) throw new CellwiseError("tool-failed", `Gmsh failed: ${fault}`);
  return deviation > CURVED_DEVIATION
    ? [`${fault}; more segments or a smaller size would follow its curved faces better`]
    : [];
}

export function inspectMesh(bytes: Uint8Array, entities: Entities, groups: readonly PhysicalGroup[]) {
  const file = blaming("the mesh from Gmsh", () => new MshFile(bytes));
  const { positions } = file.nodes.build();
  const elements: ElementCounts = {};
  const measures = [0, 1, 2, 3].map(() => new Map<number, number>());
  let isLinear = true;
  for (const { shape, entity, corners, nodesPerElement } of file.blocks) {
    elements[shape.name] = (elements[shape.name] ?? 0) + corners.length / shape.corners;
    isLinear &&= nodesPerElement === shape.corners;
    let volume = measures[shape.dimension].get(entity) ?? 0;
    for (let at = 0; shape.dimension === 3 && at < corners.length; at += shape.corners)
      volume += Math.abs(signedVolume(shape, positions, corners, at));
    measures[shape.dimension].set(entity, volume);
  }

  const tags = tagsByCell(entities.byDimension);
  const warnings = [...new Set(groups.flatMap(({ cells }) => cells))].flatMap((cell) => {
    if (!tags.get(cell)?.every((tag) => measures[cell.dimension].has(tag)))
      throw new CellwiseError("tool-failed", `Gmsh failed: ${CELL_NAMES[cell.dimension]} ${cell.id} got no elements`);
    if (cell.dimension !== 3) return [];
    const isCurved = cell.faces.some((face) => entities.curvatures.has(face));
    const found = checkVolume(cell, measures[3].get(cell.id + 1) ?? 0, isCurved);
    // Elements of second order bulge beyond their corners, by which they are measured here.
    return isLinear ? found : [];
  });
  return { nodes: file.nodes.vertexCount, elements, warnings };
}

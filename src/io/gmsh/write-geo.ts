import { addToList } from "../../topology/lists.js";
import { TextBuilder } from "../text-builder.js";
import { type Entities, type Entity, tagsByCell } from "./entities.js";
import type { PhysicalGroup } from "./physical-groups.js";

const KINDS = ["Point", "Curve", "Surface", "Volume"];
const list = (tags: readonly number[]): string => `{${tags.join(", ")}}`;

export interface Script {
  readonly entities: Entities;
  readonly groups: readonly PhysicalGroup[];
  readonly sizes: ReadonlyMap<Entity, number>;
  /** The MSH file that has the curved entities with their boundaries, and those entities. */
  readonly merged?: { readonly file: string; readonly entities: ReadonlySet<Entity> };
  /** Whether the sheets that lie in no region get quadrilaterals. */
  readonly quads?: boolean;
}

function writeGeometry(text: TextBuilder, { entities: { xyz, byDimension }, merged }: Script): void {
  const loopCounts = [0, 0, 0, 0];
  byDimension.forEach((entities, dimension) => {
    for (const [i, entity] of entities.entries()) {
      const { corners, boundary } = entity;
      if (merged?.entities.has(entity)) continue;
      if (dimension === 0)
        text.line(`Point(${i + 1}) = ${list([...xyz.subarray(3 * corners[0], 3 * corners[0] + 3)])};`);
      else if (dimension === 1) text.line(`Line(${i + 1}) = ${list(boundary[0].map(Math.abs))};`);
      else {
        const loops = boundary.map((loop) => {
          text.line(`${KINDS[dimension - 1]} Loop(${++loopCounts[dimension]}) = ${list(loop)};`);
          return loopCounts[dimension];
        });
        text.line(`${dimension === 2 ? "Plane Surface" : "Volume"}(${i + 1}) = ${list(loops)};`);
      }
    }
  });
}

/** Sizes at the points grade the curves; a field for each smaller size holds it all over its entities. */
function writeSizes(text: TextBuilder, { entities: { xyz, byDimension }, sizes }: Script): void {
  const bySize = byDimension.map((entities) => {
    const tags = new Map<number, number[]>();
    for (const [i, entity] of entities.entries()) addToList(tags, sizes.get(entity) as number, i + 1);
    return tags;
  });
  const distinct = [...new Set(sizes.values())].sort((a, b) => b - a);
  if (distinct.length > 0) text.line(`Mesh.MeshSizeMax = ${distinct[0]};`);
  // Gmsh breaks ties by a tiny perturbation, which rounding would swallow far from the origin.
  const reach = byDimension[0].reduce(
    (most, { corners }) => Math.max(most, ...xyz.subarray(3 * corners[0], 3 * corners[0] + 3).map(Math.abs)),
    0,
  );
  const perturbation = Math.min((1e-12 * reach) / distinct[0], 1e-4);
  if (perturbation > 1e-9) text.line(`Mesh.RandomFactor = ${perturbation.toPrecision(1)};`);
  for (const [size, tags] of bySize[0]) text.line(`MeshSize${list(tags)} = ${size};`);
  const fields = distinct.slice(1).map((size, i) => {
    const [constant, field] = [2 * i + 2, 2 * i + 3];
    text.line(`Field[${constant}] = MathEval;\nField[${constant}].F = "${size}";`);
    text.line(`Field[${field}] = Restrict;\nField[${field}].InField = ${constant};`);
    bySize.forEach((tags, dimension) => {
      if (tags.has(size)) text.line(`Field[${field}].${KINDS[dimension]}sList = ${list(tags.get(size) ?? [])};`);
    });
    return field;
  });
  if (fields.length > 0) text.line(`Field[1] = Min;\nField[1].FieldsList = ${list(fields)};\nBackground Field = 1;`);
}

/** A script for Gmsh's built-in kernel. A face between two regions is one surface, in the boundary of both. */
export function writeGeo(script: Script): Uint8Array {
  const { entities, groups, merged, quads } = script;
  const { byDimension } = entities;
  const text = new TextBuilder();
  text.line("// Written by cellwise\nGeometry.AutoCoherence = 0;");
  if (merged) text.line(`Merge "${merged.file}";\nCreateGeometry;\nMesh.MinimumCurvePoints = 2;`);
  writeGeometry(text, script);
  byDimension.forEach((hosts, dimension) => {
    for (const [i, { embedded }] of hosts.entries()) {
      embedded.forEach((tags, lower) => {
        if (tags.length > 0) text.line(`${KINDS[lower]}${list(tags)} In ${KINDS[dimension]}{${i + 1}};`);
      });
    }
  });
  const tags = tagsByCell(byDimension);
  groups.forEach(({ dimension, name, cells }, i) => {
    text.line(
      `Physical ${KINDS[dimension]}("${name}", ${i + 1}) = ${list(cells.flatMap((cell) => tags.get(cell) ?? []))};`,
    );
  });
  writeSizes(text, script);
  // Gmsh forgets to recombine a merged surface unless it is told to for all.
  if (quads && byDimension[3].length === 0) text.line("Mesh.RecombineAll = 1;");
  const sheets =
    quads && byDimension[3].length > 0
      ? byDimension[2].flatMap(({ cell }, i) => (cell.regions.length === 0 ? i + 1 : []))
      : [];
  if (sheets.length > 0) text.line(`Recombine Surface${list(sheets)};`);
  return text.build();
}

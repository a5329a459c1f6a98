import type { Model } from "../../topology/model.js";
import type { Format } from "../format.js";
import { sheetWarnings, unitWarnings } from "../losses.js";
import { refuseManifold } from "../mesh-writing.js";
import { type CurvedFaces, entitiesOf } from "./entities.js";
import { physicalGroupsOf, repeatWarnings } from "./physical-groups.js";
import { readMsh } from "./read.js";
import { sizesOf } from "./sizes.js";
import { writeGeo } from "./write-geo.js";
import { writeMsh } from "./write-msh.js";

function describeForGmsh(model: Model, title: string, curved: CurvedFaces) {
  const { groups, warnings } = physicalGroupsOf(model);
  return { groups, entities: entitiesOf(model.body, curved), warnings: [...warnings, ...unitWarnings(model, title)] };
}

/** Gmsh's mesh format, versions 2.2 and 4.1, as text or binary. */
export const msh: Format = {
  read: readMsh,
  write(model, options) {
    refuseManifold("MSH", options);
    const { entities, groups, warnings } = describeForGmsh(model, "MSH", "whole");
    const isVersion2 = options.mshVersion === "2.2";
    if (isVersion2 && model.cells.regions.length > 0)
      warnings.push(
        "regions were left out, but not their faces: MSH 2.2 holds them only as a volume mesh; MSH 4.1 keeps them",
      );
    else if (isVersion2) warnings.push(...sheetWarnings(model, "MSH 2.2"));
    const held = groups.filter(({ dimension }) => dimension < 3 || !isVersion2);
    if (isVersion2) warnings.push(...repeatWarnings(held));
    return { bytes: writeMsh(entities, held, { isVersion2, isBinary: options.ascii === false }), warnings };
  },
};

/** A Gmsh script. It is only written: to read one is to run it. */
export const geo: Format = {
  write(model, options) {
    refuseManifold("GEO", options);
    const { entities, groups, warnings } = describeForGmsh(model, "GEO", "facets");
    return { bytes: writeGeo({ entities, groups, sizes: sizesOf(model, entities, groups, {}) }), warnings };
  },
};

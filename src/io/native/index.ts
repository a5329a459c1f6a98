import { Model } from "../../topology/model.js";
import type { Format } from "../format.js";
import { readNative } from "./read.js";
import { writeNative } from "./write.js";

/** `.cellwise.json`, which holds a model as it is. The options for meshes have nothing to act on. */
export const native: Format = {
  read(bytes, { as }) {
    const model = readNative(bytes);
    const isSolid = model.carrier.regionAttributes.length > 0;
    if (as === undefined || model.isEmpty || isSolid === (as === "solid")) return model;
    const warning = `not read as a ${as}: a native file states its own regions, and this has ${isSolid ? "some" : "none"}`;
    return new Model(model.body, [...model.warnings, warning], model.name, model);
  },
  write(model, { manifold }) {
    const warnings = manifold ? ["not made manifold: a native file holds the model as it is"] : [];
    return { bytes: writeNative(model), warnings };
  },
};

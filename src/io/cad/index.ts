import { combine } from "../../boolean/combine.js";
import { warningsOf } from "../../boolean/operators.js";
import { CellwiseError } from "../../errors.js";
import { report } from "../../progress.js";
import { counted } from "../../topology/checks.js";
import { Model } from "../../topology/model.js";
import type { Format, ReadingOptions } from "../format.js";
import { modelOfTagged } from "../labels.js";
import { type CadFormat, importCad } from "./import.js";
import { carriersOf, sizeOf } from "./parts.js";

/** OpenCASCADE would work for hours at a chord below this share of the size. */
const FINEST_SHARE = 1e-7;

function readCad(bytes: Uint8Array, format: CadFormat, options: ReadingOptions, chord: number | undefined): Model {
  report("reading");
  let imported = importCad(bytes, format, undefined, options.occt);
  if (chord !== undefined) {
    if (chord < FINEST_SHARE * sizeOf(imported))
      throw new CellwiseError("limit-exceeded", `must be at least ${FINEST_SHARE} of the model's size`, {
        place: "chord",
      });
    imported = importCad(bytes, format, chord, options.occt);
  }
  const meshes = imported.filter(({ triangles }) => triangles.length > 0);
  if (meshes.length === 0)
    throw new CellwiseError("invalid-file", `OpenCASCADE finds no face in it, read as ${format}`);
  const lost = imported.flatMap(({ faces }) => faces).filter(({ first, last }) => last < first).length;
  const warnings = lost > 0 ? [`${counted(lost, "face")} that OpenCASCADE could not tessellate left out`] : [];
  const carriers = carriersOf(meshes, options, warnings);
  let [whole] = carriers;
  if (carriers.length > 1) {
    const joined = combine("union", carriers, { regularize: false, keep: "all", tolerance: undefined });
    warnings.push(...warningsOf([], joined, undefined));
    whole = joined.result;
  }
  const { body, groupHandles } = modelOfTagged(whole, warnings);
  return new Model(body, warnings, undefined, {
    groupHandles,
    unit: "millimeter",
    lineage: sourceOf(bytes, format, options, chord),
  });
}

function sourceOf(
  bytes: Uint8Array,
  format: CadFormat,
  options: ReadingOptions,
  chord: number | undefined,
): Model["lineage"] {
  return {
    layout: { divisions: [], sites: [] },
    remake: (change) => readCad(bytes, format, options, change && "chord" in change ? change.chord : chord),
  };
}

/** The bytes are copied, since they are read again for a finer chord. */
const cadFormat = (format: CadFormat): Format => ({
  read: (bytes, options) => readCad(new Uint8Array(bytes), format, options, undefined),
});

export const step = cadFormat("STEP");
export const iges = cadFormat("IGES");

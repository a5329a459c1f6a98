import { combine } from "../../boolean/combine.js";
import { warningsOf } from "../../boolean/operators.js";
import { CellwiseError } from "../../errors.js";
import { report } from "../../progress.js";
import { counted } from "../../topology/checks.js";
import { Model } from "../../topology/model.js";
import type { Format, ReadingOptions } from "../format.js";
import { modelOfTagged } from "../labels.js";
import { type CadFormat, type CadMesh, importCad } from "./import.js";
import { carriersOf, sizeOf } from "./parts.js";

/** OpenCASCADE would work for hours at a chord below this share of the size. */
const FINEST_SHARE = 1e-7;
/** In millimetres. OpenCASCADE takes nearer points for one. */
const FINEST_CHORD = 1e-7;

function importAtChord(bytes: Uint8Array, format: CadFormat, { chord, occt }: ReadingOptions): CadMesh[] {
  const tooFine = (least: string) =>
    new CellwiseError("limit-exceeded", `must be at least ${least}`, { place: "chord" });
  if (chord !== undefined && chord < FINEST_CHORD) throw tooFine(`${FINEST_CHORD} mm`);
  const draft = importCad(bytes, format, undefined, occt);
  if (chord === undefined) return draft;
  if (chord < FINEST_SHARE * sizeOf(draft)) throw tooFine(`${FINEST_SHARE} of the model's size`);
  return importCad(bytes, format, chord, occt);
}

function readCad(bytes: Uint8Array, format: CadFormat, options: ReadingOptions): Model {
  report("reading");
  const imported = importAtChord(bytes, format, options);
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
    lineage: sourceOf(bytes, format, options),
  });
}

function sourceOf(bytes: Uint8Array, format: CadFormat, options: ReadingOptions): Model["lineage"] {
  return {
    layout: { divisions: [], sites: [] },
    remake: (change) => readCad(bytes, format, change && "chord" in change ? { ...options, ...change } : options),
  };
}

/** The bytes are copied, since they are read again for a finer chord. */
const cadFormat = (format: CadFormat): Format => ({
  read: (bytes, options) => readCad(new Uint8Array(bytes), format, options),
});

export const step = cadFormat("STEP");
export const iges = cadFormat("IGES");

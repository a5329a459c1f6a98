// True curves and surfaces as plain data.
import { type Support, type Surface, distanceTo } from "../../geometry/curved/shapes.js";
import { noiseOf } from "../../geometry/curved/vectors.js";
import type { Body } from "../../topology/body.js";
import type { Carrier } from "../../topology/carrier.js";
import { describe, readCoordinate } from "../../topology/checks.js";
import { readCurveDefinition, readSurfaceDefinition, readWhole } from "../../topology/curved/read-definitions.js";
import { type Fields, fault, readChoice, readEach, readField, readItems, readObject, readOptional } from "./fields.js";

const KEYS = ["definition", "chord", "steps"];
/** How many points of a face are compared with its surface. */
const SAMPLES = 4;

/** The lists `surfaces` and `guides` of a file. */
export interface SupportEntries {
  readonly surfaces: readonly object[];
  readonly guides: readonly object[];
}

function readShape(definition: unknown, dimension: number): Support["shape"] {
  return (dimension === 1 ? readCurveDefinition : readSurfaceDefinition)(definition, "");
}

/** The definition passes through its reader, which orders its keys and makes sure that it can be read back. */
function entryOf({ shape, chord, steps }: Support): object {
  const { definition } = readShape(shape.definition, shape.dimension);
  return { definition, chord, steps: steps?.length ? steps : undefined };
}

/** @param numbers those of the surfaces to list, in order */
export function supportEntries(
  { trueSurfaces, guides }: Pick<Carrier, "trueSurfaces" | "guides">,
  numbers: readonly number[],
): SupportEntries {
  return {
    surfaces: numbers.map((number) => {
      const support = trueSurfaces.get(number);
      return support ? entryOf(support) : {};
    }),
    guides: guides.map((guide) => ({ dimension: guide.shape.dimension, ...entryOf(guide) })),
  };
}

function readChord(value: unknown): number {
  const chord = readCoordinate(value, "");
  if (chord < 0) throw fault(`must be 0 or more, not ${chord}`);
  return chord;
}

function readSteps(value: unknown): number[] {
  const steps = readItems(value, (count) => readWhole(count, "", 1, Number.MAX_SAFE_INTEGER));
  if (steps.length < 1 || steps.length > 2) throw fault(`must be a list of 1 or 2, not ${describe(value)}`);
  return steps;
}

/** A surface's number is its position in the list, from 1. */
export function readSupports(root: Fields): Pick<Carrier, "surfaceCount" | "trueSurfaces" | "guides"> {
  // The engine knows a shape again by its identity.
  const known = new Map<string, Support>();
  const readSupport = (entry: Fields, dimension: number): Support => {
    const support = {
      shape: readField(entry, "definition", (definition) => readShape(definition, dimension)),
      chord: readField(entry, "chord", readChord),
      steps: readOptional(entry, "steps", readSteps),
    };
    const key = JSON.stringify([support.shape.definition, support.chord, support.steps]);
    if (!known.has(key)) known.set(key, support);
    return known.get(key) as Support;
  };
  const trueSurfaces = new Map<number, Support<Surface>>();
  const surfaceCount = readEach(root, "surfaces", (value, at) => {
    const entry = readObject(value, KEYS);
    if (Object.keys(entry).length > 0) trueSurfaces.set(at + 1, readSupport(entry, 2) as Support<Surface>);
  }).length;
  const guides = readEach(root, "guides", (value) => {
    const entry = readObject(value, ["dimension", ...KEYS]);
    const dimension = readField(entry, "dimension", (given) => readChoice(given, [1, 2]));
    return readSupport(entry, dimension);
  });
  return { surfaceCount, trueSurfaces, guides };
}

/**
 * A warning if a face is clearly off its true surface. It is no error: the cells are valid all the same, and a large
 * tolerance can move a face that far.
 */
export function strayFaceWarnings(body: Body): string[] {
  const { points, triangles, surfaces, trueSurfaces } = body.carrier;
  for (const [face, seed] of body.labels.faceSeeds.entries()) {
    const support = trueSurfaces.get(surfaces[seed]);
    if (support === undefined) continue;
    const members = body.trianglesOf(face);
    const stride = Math.ceil(members.length / SAMPLES);
    const samples = members.filter((_, at) => at % stride === 0).map((t) => points.position(triangles[3 * t]));
    const gap = Math.max(...samples.map((sample) => distanceTo(support.shape, sample)));
    if (gap <= 2 * support.chord + noiseOf(samples)) continue;
    const [far, chord] = [gap, support.chord].map((length) => length.toPrecision(3));
    return [`face ${face} lies ${far} from its true surface, whose chord is ${chord}; that surface may be wrong`];
  }
  return [];
}

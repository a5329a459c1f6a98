import type { Attributes, AttributeValue, Cell, Model, ClassificationStage } from "../../index.js";
import { ON_ELEMENTS } from "../../topology/carrier.js";
import { NEUTRAL, operandColour, rampColour, seriesColour, SHARED } from "../colours.js";
import { type Colouring, type LegendEntry, operandLetter, type Scheme } from "../protocol.js";
import { firstsOf } from "./numbering.js";
import type { Study } from "./study.js";

/** A legend entry before it is counted. Entries are listed by rising rank. */
interface Kind extends Omit<LegendEntry, "count"> {
  readonly rank: number;
  /** For the value of an attribute, whose colour depends on the other values. */
  readonly value?: AttributeValue;
}

/** The kind of each cell of a model, by its number. */
type Kinds = (Kind | undefined)[];

const LAST = 2 ** 40;
const kind = (key: string, label: string, colour: number, rank: number): Kind => ({ key, label, colour, rank });

const SHEETS = kind("sheets", "Sheets", 0xcdb9a0, LAST);
const WIRES = kind("wires", "Wires", 0x1f6f8b, LAST + 1);
const POINTS = kind("points", "Points", 0x7a4bb5, LAST + 2);
const UNSET = kind("unset", "Not set", NEUTRAL, LAST);
const MERGED = kind("merged", "Merged from several", 0x8d96a3, LAST);
const UNCLASSIFIED = kind("unclassified", "Only in regions", NEUTRAL, LAST + 1);

const GROUPS = (
  [
    ["iA ∩ iB", 0x62bd93],
    ["iA − B", 0xa9c9ee],
    ["iB − A", 0xf7d9a4],
    ["bA ∩ iB", 0x9a7fd6],
    ["bB ∩ iA", 0x3fb7c2],
    ["bA − B", 0x5b95d6],
    ["bB − A", 0xeea63f],
    ["bA ∩ bB", 0xe0524d],
  ] as const
).map(([meaning, colour], i) => kind(`group ${i + 1}`, `${i + 1} · ${meaning}`, colour, i));
const SPACES = [0xe0524d, 0xeea63f, 0x6ea3dc].map((colour, i) => kind(`space ${i + 1}`, `W = ${i + 1}`, colour, i));

/** Works on labels alone: it is the scheme for large models, whose cells are slow to build. */
function byRegion(model: Model): Kinds {
  const { carrier } = model;
  const { labels } = model.body;
  const firsts = firstsOf(model);
  const kinds: Kinds = new Array<undefined>(firsts[4]).fill(undefined);
  carrier.dotHosts.forEach((host, dot) => {
    if (host !== ON_ELEMENTS) kinds[labels.vertexOfPoint[carrier.dots[dot]]] = POINTS;
  });
  carrier.segmentHosts.forEach((host, segment) => {
    if (host !== ON_ELEMENTS) kinds[firsts[1] + labels.edgeOfLink[segment]] = WIRES;
  });
  labels.faceSeeds.forEach((seed, face) => {
    if (carrier.sides[2 * seed] === carrier.sides[2 * seed + 1]) kinds[firsts[2] + face] = SHEETS;
  });
  for (let id = 0; firsts[3] + id < firsts[4]; id++)
    kinds[firsts[3] + id] = kind(`region ${id}`, `Region ${id}`, seriesColour(id), id);
  return kinds;
}

/** Whether a cell only bounds others, so that it needs no colour of its own. */
function isBounding(cell: Cell): boolean {
  if (cell.dimension === 0) return cell.edges.length + cell.loops.length > 0;
  if (cell.dimension === 1) return cell.uses.length > 0;
  return cell.dimension === 2 && cell.front.region !== cell.back.region;
}

function byOperand(study: Study, model: Model, cell: Cell): Kind | undefined {
  if (cell.dimension < 2 && isBounding(cell)) return undefined;
  const operands = study.ownersOf(model, cell);
  if (operands.length !== 1) return kind("shared", study.operands.length === 2 ? "Both" : "Several", SHARED, LAST);
  const [operand] = operands;
  return kind(`operand ${operand}`, `From ${operandLetter(operand)}`, operandColour(operand), operand);
}

function byAttribute(name: string, cell: Cell): Kind | undefined {
  if (!Object.hasOwn(cell.attributes, name)) return isBounding(cell) ? undefined : UNSET;
  const value = cell.attributes[name];
  const text = JSON.stringify(value);
  const rank = typeof value === "number" ? Math.min(value, LAST - 1) : LAST - 1;
  const own = typeof value === "object" ? (value as Attributes | null)?.name : undefined;
  const label = typeof value === "string" ? value : typeof own === "string" ? `${own} ${text}` : text;
  return { ...kind(`value ${text}`, label, NEUTRAL, rank), value };
}

function byVerdict(study: Study, model: Model, cell: Cell, by: "group" | "space", stage: ClassificationStage): Kind {
  const kinds = study.verdictsOn(model, cell).map(({ stages: { [stage]: verdict } }) => {
    if (verdict === undefined) return UNCLASSIFIED;
    return by === "group" ? GROUPS[verdict.group - 1] : SPACES[verdict.space - 1];
  });
  return new Set(kinds).size === 1 ? kinds[0] : MERGED;
}

/** Numbers get a ramp, and other values a colour each. */
function withValueColours(kinds: readonly Kind[]): Kind[] {
  const values = kinds.flatMap(({ value }) => (value === undefined ? [] : [value]));
  const numbers = values.filter((value) => typeof value === "number");
  const isRamp = numbers.length > 2 && numbers.length === values.length;
  const [low, high] = [numbers[0], numbers[numbers.length - 1]];
  return kinds.map((each, i) => {
    if (each.value === undefined) return each;
    return { ...each, colour: isRamp ? rampColour(((each.value as number) - low) / (high - low)) : seriesColour(i) };
  });
}

function settle(study: Study, models: readonly Model[], { by }: Scheme): Colouring["by"] {
  const isPossible = by === "group" || by === "space" ? study.operands.length === 2 : true;
  if (by !== "automatic" && isPossible) return by;
  const isResult = models.some((model) => !study.operands.includes(model));
  return isResult && models.every((model) => study.tracesQuickly(model)) ? "operand" : "region";
}

/** Sorts the cells of the shown models into the entries of one legend. */
export function colour(study: Study, models: readonly Model[], scheme: Scheme): Colouring {
  const by = settle(study, models, scheme);
  const kindsOfModels = models.map((model): Kinds => {
    if (by === "region") return byRegion(model);
    return model.body.allCells().map((cell) => {
      if (by === "operand") return byOperand(study, model, cell);
      if (by === "attribute") return byAttribute(scheme.attribute ?? "", cell);
      return byVerdict(study, model, cell, by, scheme.stage);
    });
  });
  const found = new Map<string, Kind & { count: number }>();
  for (const each of kindsOfModels.flat()) {
    if (each === undefined) continue;
    const known = found.get(each.key);
    if (known) known.count++;
    else found.set(each.key, { ...each, count: 1 });
  }
  const sorted = [...found.values()].sort((p, q) => p.rank - q.rank || (p.key < q.key ? -1 : 1));
  const places = new Map(sorted.map(({ key }, place) => [key, place]));
  return {
    by,
    legend: withValueColours(sorted).map(({ key, label, colour }, i) => ({
      key,
      label,
      colour,
      count: sorted[i].count,
    })),
    entries: kindsOfModels.map((kinds) => Int32Array.from(kinds, (each) => (each && places.get(each.key)) ?? -1)),
  };
}

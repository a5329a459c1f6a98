// Builds a scene from its leaves up, and judges every step against the steps before it.
import * as cellwise from "cellwise";
import { judgeShape } from "./analytic.js";
import { demandClose, demandSame, demandValid, verdictOf } from "./fault.js";
import { judgeFreeForm } from "./free-forms.js";
import { LAWS, throughNativeFile } from "./laws.js";
import { judgeMembership } from "./membership.js";
import { judgeByPeer } from "./peer.js";
import { Random } from "./random.js";
import { Figure, stretchOf } from "./space.js";

/** The docs promise that snapping moves no point further than this many tolerances. */
const FARTHEST_MOVE = 5;
/** What the judges' own arithmetic may be off by, as a share of the largest coordinate. */
const ROUNDING = 1e-13;

const files = new Map();
const isCoarse = (value) =>
  typeof value === "object"
    ? Object.values(value).every(isCoarse)
    : Number.isInteger(2 * value) && Math.abs(value) < 99;

/** Adds a model's figure, and checks that the two agree. */
function seen(model, facts) {
  const figure = new Figure(demandValid(model));
  const { volume, boundaryArea, wallArea, sheetArea } = model.summary();
  const size = Math.max(ROUNDING * figure.largest, ...[0, 1, 2].map((k) => figure.box[k + 3] - figure.box[k]));
  const blur = ROUNDING * figure.largest * size * figure.simplices.length;
  demandClose(volume, figure.volume, blur * size, "volume of the summary");
  demandClose(boundaryArea + wallArea + sheetArea, figure.area, blur, "area of the summary");
  return { ...facts, model, figure };
}

function buildLeaf(node, { random, stored }) {
  if (node.file !== undefined) {
    if (!files.has(node.file)) files.set(node.file, seen(cellwise.evaluate(node), { chord: 0, isLattice: false }));
    return files.get(node.file);
  }
  const [[kind, shape]] = Object.entries(node);
  const isLattice = ["box", "solid", "sheet", "wire", "points", "sketch"].includes(kind) && isCoarse(shape);
  const made = cellwise.evaluate(node);
  const model = stored > 0 && new Random(JSON.stringify(node).length).chance(stored) ? throughNativeFile(made) : made;
  const { trueSurfaces, guides } = model.carrier;
  const chord = Math.max(0, ...[...trueSurfaces.values(), ...guides].map((support) => support.chord));
  const leaf = seen(model, { chord: chord && (shape.chord ?? chord), isLattice });
  judgeShape(kind, shape, leaf, random);
  return leaf;
}

function buildOperation(node, trial) {
  const { op = "fragment", of, group, ...options } = node;
  const parts = (of ?? group).map((part) => build(part, trial));
  const [models, operands] = [parts.map(({ model }) => model), parts.map(({ figure }) => figure)];
  const model = group ? cellwise.group(models) : cellwise[op](models, options);

  const largest = Math.max(...operands.map((figure) => figure.largest));
  const chord = Math.max(...parts.map((part) => part.chord));
  // Curved operands may be tessellated again to suit each other.
  const drift = parts.filter((part) => part.chord > 0).length > 1 ? 2 * chord : 0;
  const tolerance = options.tolerance ?? 1e-12 * largest;
  const margin = FARTHEST_MOVE * tolerance + drift + ROUNDING * largest;
  const isLattice = parts.every((part) => part.isLattice) && !(options.tolerance > 0);
  // How far this step and those before it may have moved a point off its true surface.
  const moved = FARTHEST_MOVE * tolerance + Math.max(...parts.map((part) => part.moved ?? 0));
  const built = seen(model, { chord, isLattice, moved });
  const step = {
    ...{ op, options, regularize: options.regularize, models, model, operands, result: built.figure },
    ...{ chord, margin, isLattice, isCurved: chord > 0, isStored: trial.stored > 0 },
    moved: moved + 1e-11 * largest,
    isTolerant: tolerance + drift > 0,
    isExact: isLattice || tolerance + chord === 0,
    volumeSlack: margin * operands.reduce((sum, figure) => sum + figure.area, 0) + ROUNDING * margin * largest ** 2,
  };
  const { random, isThorough } = trial;
  judgeMembership(step, random, isThorough ? 300 : 12);
  if (isThorough || random.chance(0.5)) judgeByPeer(step);
  if (!isThorough && random.chance(0.3)) LAWS.trueGeometry(step);
  if (!isThorough && operands.some((figure) => figure.simplices.length > 1000)) LAWS.arrangement(step);
  const laws = Object.values(LAWS);
  for (const law of isThorough ? laws : random.chance(0.25) ? [random.pick(laws)] : []) law(step);
  return built;
}

function build({ transform, attributes, ...node }, trial) {
  const built = node.op || node.group ? buildOperation(node, trial) : buildLeaf(node, trial);
  if (transform === undefined) return attributes ? { ...built, model: built.model.with({ attributes }) } : built;
  const [chord, moved] = [built.chord, built.moved ?? 0].map((length) => length * stretchOf(transform));
  const facts = { chord, moved, isLattice: built.isLattice && isCoarse(transform) };
  return seen(built.model.transform(transform).with({ attributes }), facts);
}

/**
 * The verdict on a scene: `{}`, or a `fault` with its `detail`.
 * @param expected fields that the summary must have, if the generator knows them
 * @param twin the same scene without its noise, whose cells it must have
 * @param stored the share of the leaves that go through a native file, and so cannot be made again
 * @param isThorough applies every law and many more probes, as shrinking needs
 */
export default function judge({
  scene,
  twin,
  expected = {},
  seed = 0,
  stored = 0,
  isThorough = false,
  isFreeForm = false,
}) {
  return verdictOf(() => {
    if (isFreeForm) return judgeFreeForm(new Random(seed));
    const { model } = build(scene, { random: new Random(seed), isThorough, stored });
    const { cells, betti } = twin ? cellwise.evaluate(twin).summary() : {};
    for (const [key, value] of Object.entries(twin ? { betti, cells } : expected))
      demandSame(model.summary()[key], value, `expected ${key}`);
  });
}

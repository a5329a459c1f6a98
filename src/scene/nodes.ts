import { difference, fragment, group, intersection, union, xor } from "../boolean/operators.js";
import { fill } from "../boolean/queries.js";
import { blaming } from "../errors.js";
import type { ReadingOptions } from "../io/format.js";
import { quote } from "../io/text.js";
import { type HollowShape, hollow, sew } from "../shapes/index.js";
import { checkChord, checkTolerance } from "../topology/checks.js";
import { Model } from "../topology/model.js";
import { type Prototypes, readPrototypes } from "../topology/prototypes.js";
import { UNITS, type Unit, unitFactor } from "../topology/units.js";
import { BOOLEAN, type Fields, NODE, NUMBER, OBJECT, POINT, STRING, choice, list, numbers, record } from "./grammar.js";
import type { Scene } from "./scene.js";
import { type Inherited, SHAPE_NODES } from "./shape-nodes.js";
import type { SceneValue } from "./value.js";

/** A checked node: the nodes that it needs, and how to make its model from theirs. */
export interface Recipe {
  readonly inputs: readonly SceneValue[];
  readonly build: (inputs: Model[]) => Model;
  /** The tolerance for the leaves and groups among its inputs. */
  readonly tolerance?: number;
  /** The prototypes for the attributes of its inputs. */
  readonly prototypes?: Prototypes;
  /** The chord for the curved shapes within it that give none. */
  readonly chord?: number;
}

/** What a node says about reading its file. */
export type NodeReading = Pick<ReadingOptions, "as" | "closeHoles" | "tolerance" | "chord">;

/** Makes the recipe for the file that a `file` node names. */
export type FileOpener = (reference: SceneValue, reading: NodeReading) => Recipe;

/** The tolerance is that of the nearest operation above a node; the rest come from the nearest node that has any. */
interface Context extends Inherited {
  readonly openFile: FileOpener;
  readonly prototypes: Prototypes | undefined;
}

interface NodeKind {
  /** The key that names the kind, and any others that it needs. */
  readonly required: Fields;
  readonly optional?: Fields;
  /** For a node whose fields have passed their rules. `source` is what the engine's warnings call it. */
  readonly plan: (node: SceneValue, source: string, context: Context) => Recipe;
}

export type OperatorName = Extract<Scene, { op: string }>["op"];

/** The operators by the names that scenes and the command give them. */
export const OPERATORS: Record<OperatorName, typeof union> = {
  union,
  intersection,
  difference,
  xor,
  fragment: (operands, options) => fragment(operands, { ...options, keep: "all" }),
};
export const OPERATOR_NAMES = Object.keys(OPERATORS) as OperatorName[];

/** The values of `keep` that an operator takes. */
export const keepChoices = (name: OperatorName) =>
  name === "fragment" ? (["all"] as const) : (["none", "own", "all"] as const);

export const COMMON_FIELDS: Fields = {
  name: STRING,
  attributes: OBJECT,
  prototypes: OBJECT,
  transform: numbers(16),
  chord: NUMBER,
  unit: choice(UNITS),
  $schema: STRING,
};

const NODES = list("nodes", NODE);
const nodesIn = (value: SceneValue): SceneValue[] => value.list("a list of nodes", (item) => item);

const COMPOSITE_KINDS: Record<string, NodeKind> = {
  op: {
    required: { op: choice(OPERATOR_NAMES), of: NODES },
    optional: { regularize: BOOLEAN, keep: choice(keepChoices("union")), tolerance: NUMBER },
    plan: planOperation,
  },
  group: {
    required: { group: NODES },
    plan: (node, _, { tolerance }) => ({
      inputs: nodesIn(node.field("group")),
      build: (models) => group(models, { tolerance }),
      tolerance,
    }),
  },
  fill: {
    required: { fill: NODE },
    plan: (node, _, { tolerance }) => ({ inputs: [node.field("fill")], build: ([model]) => fill(model), tolerance }),
  },
  sew: {
    required: { sew: NODES },
    optional: { tolerance: NUMBER },
    plan(node) {
      const tolerance = node.optional("tolerance")?.number();
      return { inputs: nodesIn(node.field("sew")), build: (models) => sew(models, { tolerance }) };
    },
  },
  hollow: {
    required: { hollow: NODE, thickness: NUMBER },
    optional: { open: list("directions", POINT) },
    plan(node, _, { tolerance }) {
      const { thickness, open } = node.raw as HollowShape;
      return { inputs: [node.field("hollow")], build: ([model]) => hollow(model, { thickness, open }), tolerance };
    },
  },
  file: {
    required: { file: STRING },
    optional: { as: choice(["solid", "sheet"]), closeHoles: BOOLEAN },
    plan(node, _, { openFile, tolerance, chord }) {
      const { as, closeHoles } = node.raw as NodeReading;
      return openFile(node.field("file"), { as, closeHoles, tolerance, chord });
    },
  },
};

export const KINDS: ReadonlyMap<string, NodeKind> = new Map([
  ...Object.entries(COMPOSITE_KINDS),
  ...Object.entries(SHAPE_NODES).map(([key, { rule, make }]): [string, NodeKind] => [
    key,
    {
      required: { [key]: rule },
      plan: (node, source, context) => ({ inputs: [], build: () => make(node.field(key).raw, { source }, context) }),
    },
  ]),
]);

const RULES = new Map(
  Array.from(KINDS.values(), (kind) => [kind, record(kind.required, { ...kind.optional, ...COMMON_FIELDS })]),
);

/** Checks the keys and the types of one node, but not of the nodes within it. Geometry is for the engine to check. */
export function checkNode(node: SceneValue, context: Context): Recipe {
  const kind = kindOf(node);
  RULES.get(kind)?.check(node);
  const { name, attributes, transform, unit, chord = context.chord } = node.raw as Scene;
  const source = name === undefined ? node.location : `${node.location} (${quote(name)})`;
  const own = node.optional("prototypes");
  const prototypes = blaming(source, () => {
    checkChord(chord);
    return own === undefined ? context.prototypes : readPrototypes(own.raw);
  });

  const { inputs, build, tolerance } = kind.plan(node, source, { ...context, chord });
  return {
    inputs,
    tolerance,
    prototypes,
    chord,
    build: (models) =>
      blaming(source, () => {
        const built = build(models);
        if ([name, attributes, transform, unit].every((label) => label === undefined)) return built;
        const warnings = [...built.warnings, ...(transform ? [] : unitWarnings(built.unit, unit, source))];
        // A named model would lay the errors of these two steps on its name, and not on the path.
        const bare = new Model(built.body, warnings, undefined, built);
        const placed = transform ? bare.transform(transform) : bare;
        return placed
          .with({ attributes, unit, prototypes: attributes && prototypes })
          .with({ name: name ?? built.name });
      }),
  };
}

/** A unit that replaces another was likely meant to convert, unless a transform does that. */
function unitWarnings(old: Unit | undefined, declared: Unit | undefined, source: string): string[] {
  if (old === undefined || declared === undefined || old === declared) return [];
  const advice = `to convert, add a "transform" that scales by ${unitFactor(old, declared)}`;
  return [`${source}: the unit was ${old} and is now ${declared}, with the same coordinates; ${advice}`];
}

function kindOf(node: SceneValue): NodeKind {
  const keys = node.keys();
  const found = keys.filter((key) => KINDS.has(key));
  if (found.length === 1) return KINDS.get(found[0]) as NodeKind;
  if (found.length > 1) throw node.error(`a node has one kind, but this one has ${found.map(quote).join(" and ")}`);
  const stray = keys.find((key) => !Object.hasOwn(COMMON_FIELDS, key));
  const fault = stray === undefined ? "the node has no kind" : `unknown node ${quote(stray)}`;
  throw node.error(`${fault}; expected one of the keys ${[...KINDS.keys()].join(", ")}`);
}

function planOperation(node: SceneValue): Recipe {
  const name = node.field("op").choice(OPERATOR_NAMES);
  const options = {
    regularize: node.optional("regularize")?.boolean(),
    keep: node.optional("keep")?.choice(keepChoices(name)),
    tolerance: node.optional("tolerance")?.number(),
  };
  const inputs = nodesIn(node.field("of"));
  if (inputs.length === 0) throw node.field("of").error("expected at least one node, found an empty list");
  blaming(node.location, () => {
    checkTolerance(options.tolerance);
  });
  return { inputs, build: (models) => OPERATORS[name](models, options), tolerance: options.tolerance };
}

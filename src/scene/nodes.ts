import { points, sheet, solid, wire, type OperandOptions } from "../boolean/operands.js";
import { difference, fragment, group, intersection, union, xor } from "../boolean/operators.js";
import { fill } from "../boolean/queries.js";
import { blaming } from "../errors.js";
import { quote } from "../io/text.js";
import { box, cylinder } from "../shapes/primitives.js";
import type { Attributes } from "../topology/attributes.js";
import { checkTolerance } from "../topology/checks.js";
import { Model } from "../topology/model.js";
import { type Prototypes, readPrototypes } from "../topology/prototypes.js";
import type { Scene } from "./scene.js";
import type { SceneValue } from "./value.js";

/** A checked node: the nodes that it needs, and how to make its model from theirs. */
export interface Recipe {
  readonly inputs: readonly SceneValue[];
  readonly build: (inputs: Model[]) => Model;
  /** The tolerance for the leaves and groups among its inputs. */
  readonly tolerance?: number;
  /** The prototypes for the attributes of its inputs. */
  readonly prototypes?: Prototypes;
}

/** Makes the recipe for the file that a `file` node names. */
export type FileOpener = (
  reference: SceneValue,
  as: "solid" | "sheet" | undefined,
  tolerance: number | undefined,
) => Recipe;

interface Context {
  readonly openFile: FileOpener;
  /** That of the nearest operation above the node. */
  readonly tolerance: number | undefined;
  /** Those of the nearest node above that has any. */
  readonly prototypes: Prototypes | undefined;
}

interface NodeKind {
  /** Keys that the node may have beside the one that names its kind and the common ones. */
  readonly keys?: readonly string[];
  /** `source` is what the engine's warnings call the node. */
  readonly check: (node: SceneValue, source: string, context: Context) => Recipe;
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

const COMMON_KEYS = ["name", "attributes", "prototypes", "transform"];
const UNSUPPORTED_KINDS = ["sphere", "extrude", "revolve", "sketch"];

const KINDS = new Map<string, NodeKind>([
  ["op", { keys: ["of", "regularize", "keep", "tolerance"], check: checkOperation }],
  ["group", { check: checkGroup }],
  [
    "fill",
    {
      check: (node, _source, { tolerance }) => ({
        inputs: [node.field("fill")],
        build: ([model]) => fill(model),
        tolerance,
      }),
    },
  ],
  ["file", { keys: ["as"], check: checkFile }],
  shape("solid", checkPolygons, (mesh, options, tolerance) => solid(mesh, { ...options, tolerance })),
  shape("sheet", checkPolygons, sheet),
  shape("wire", (body) => body.points(), wire),
  shape("points", (body) => body.points(), points),
  shape("box", checkBox, box),
  shape("cylinder", checkCylinder, cylinder),
]);

/** Checks the keys and the types of one node, but not of the nodes within it. Geometry is for the engine to check. */
export function checkNode(node: SceneValue, context: Context): Recipe {
  const [key, kind] = kindOf(node);
  node.allowOnly([key, ...(kind.keys ?? []), ...COMMON_KEYS]);
  const name = node.optional("name")?.string();
  const attributes = checkAttributes(node.optional("attributes"));
  const transform = node.optional("transform")?.numbers(16);
  const source = name === undefined ? node.location : `${node.location} (${quote(name)})`;

  const own = node.optional("prototypes");
  const prototypes = own === undefined ? context.prototypes : blaming(source, () => readPrototypes(own.raw));

  const { inputs, build, tolerance } = kind.check(node, source, context);
  return {
    inputs,
    tolerance,
    prototypes,
    build: (models) =>
      blaming(source, () => {
        const built = build(models);
        // A named model would lay the errors of these two steps on its name, and not on the path.
        const bare = new Model(built.body, built.warnings, undefined, built);
        const placed = transform ? bare.transform(transform) : bare;
        return placed.with({ attributes, prototypes: attributes && prototypes }).with({ name: name ?? built.name });
      }),
  };
}

function kindOf(node: SceneValue): [string, NodeKind] {
  const keys = node.keys();
  const unsupported = keys.find((key) => UNSUPPORTED_KINDS.includes(key));
  if (unsupported !== undefined) throw node.error(`${quote(unsupported)} nodes are not supported`, "unsupported");
  const found = [...KINDS].filter(([key]) => keys.includes(key));
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    throw node.error(`a node has one kind, but this one has ${found.map(([key]) => quote(key)).join(" and ")}`);
  }
  const stray = keys.find((key) => !COMMON_KEYS.includes(key));
  const fault = stray === undefined ? "the node has no kind" : `unknown node ${quote(stray)}`;
  throw node.error(`${fault}; expected one of the keys ${[...KINDS.keys()].join(", ")}`);
}

function shape<Body>(
  key: string,
  checkBody: (body: SceneValue) => Body,
  make: (body: Body, options: OperandOptions, tolerance: number | undefined) => Model,
): [string, NodeKind] {
  const check = (node: SceneValue, source: string, { tolerance }: Context): Recipe => {
    const body = checkBody(node.field(key));
    return { inputs: [], build: () => make(body, { source }, tolerance) };
  };
  return [key, { check }];
}

function checkAttributes(value: SceneValue | undefined): Attributes | undefined {
  value?.keys();
  return value?.raw as Attributes | undefined;
}

function nodesIn(list: SceneValue): SceneValue[] {
  return list.list("a list of nodes", (item) => item);
}

function checkOperation(node: SceneValue): Recipe {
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

function checkGroup(node: SceneValue, _source: string, { tolerance }: Context): Recipe {
  return { inputs: nodesIn(node.field("group")), build: (models) => group(models, { tolerance }), tolerance };
}

function checkFile(node: SceneValue, _source: string, { openFile, tolerance }: Context): Recipe {
  return openFile(node.field("file"), node.optional("as")?.choice(["solid", "sheet"]), tolerance);
}

function checkPolygons(body: SceneValue) {
  body.allowOnly(["vertices", "faces"]);
  const checkFace = (face: SceneValue) => face.list("a list of vertex indices", (index) => index.wholeNumber());
  return { vertices: body.field("vertices").points(), faces: body.field("faces").list("a list of faces", checkFace) };
}

function checkBox(body: SceneValue) {
  body.allowOnly(["min", "max"]);
  return { min: body.field("min").point(), max: body.field("max").point() };
}

function checkCylinder(body: SceneValue) {
  body.allowOnly(["radius", "from", "to", "segments", "chord"]);
  const segments = body.optional("segments")?.wholeNumber();
  if (segments === undefined || body.optional("chord")) {
    throw body.error('curved cylinders are not supported; give "segments" and no "chord" for a prism', "unsupported");
  }
  const radius = body.field("radius").number();
  return { radius, from: body.field("from").point(), to: body.field("to").point(), segments };
}

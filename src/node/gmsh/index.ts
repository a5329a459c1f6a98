import { CellwiseError } from "../../errors.js";
import { MSH_VERSIONS, type WritingOptions, type WrittenModel } from "../../io/format.js";
import { type Entities, type Entity, entitiesOf } from "../../io/gmsh/entities.js";
import { type PhysicalGroup, physicalGroupsOf, repeatWarnings } from "../../io/gmsh/physical-groups.js";
import { type SizeOptions, isSize, sizesOf } from "../../io/gmsh/sizes.js";
import { writeGeo } from "../../io/gmsh/write-geo.js";
import { writeMsh } from "../../io/gmsh/write-msh.js";
import { measureOf } from "../../io/inherited-groups.js";
import { LIMITS } from "../../io/limits.js";
import { unitWarnings } from "../../io/losses.js";
import type { Cell } from "../../topology/cells.js";
import { checkOptionChoice, checkOptionKeys, checkOptionType, describe, readEntries } from "../../topology/checks.js";
import { type Model, readModelArgument } from "../../topology/model.js";
import { type ElementCounts, inspectMesh } from "./inspect.js";
import { type GmshWork, withGmsh } from "./run.js";
import { moveToTrueShape } from "./true-nodes.js";

/** Options of `generateMesh`. */
export interface GenerateMeshOptions extends SizeOptions, Pick<WritingOptions, "ascii" | "mshVersion"> {
  /** Elements of order 2 have a node in the middle of each edge, and follow true curves and surfaces. Default: 1. */
  readonly order?: 1 | 2;
  /** Give quadrilaterals to the sheets that lie in no region. Default: false. */
  readonly quads?: boolean;
  /** Keep the facets of curved faces instead of meshing those faces afresh, so that volumes are exact. Default: false. */
  readonly keepFacets?: boolean;
  /** The path of the Gmsh program. Default: `gmsh`, found on PATH. */
  readonly gmsh?: string;
  /** The seconds after which a run of Gmsh is stopped. Default: no limit. */
  readonly timeout?: number;
}

/** A finite-element mesh as the contents of an MSH file. */
export interface GeneratedMesh extends WrittenModel {
  readonly nodes: number;
  /** By shape, such as `{ triangles: 540, tetrahedra: 1125 }`. */
  readonly elements: ElementCounts;
  /** The names of its physical groups. */
  readonly groups: readonly string[];
}

const CURVED_FILE = "curved.msh";
/** About how many elements fill a segment, a square and a cube of the element size. */
const DENSITIES = [0, 1, 2.3, 4.5];

function checkOptions(options: GenerateMeshOptions): void {
  checkOptionKeys(options, [
    "size",
    "sizes",
    "segments",
    "order",
    "quads",
    "keepFacets",
    "ascii",
    "mshVersion",
    "gmsh",
    "timeout",
  ]);
  const { size, segments, timeout, sizes = {}, order = 1 } = options;
  const refuse = (place: string, wanted: string, value: unknown): never => {
    throw new CellwiseError("invalid-option", `must be ${wanted}, not ${describe(value)}`, { place });
  };
  const ofGroups = readEntries(sizes, "sizes").map(([name, value]) => [`sizes.${name}`, value ?? null] as const);
  for (const [place, value] of [...Object.entries({ size, segments, timeout }), ...ofGroups])
    if (value !== undefined && !isSize(value)) refuse(place, "a number above 0", value);
  if (segments !== undefined && segments < 6) refuse("segments", "at least 6", segments);
  if (![1, 2].includes(order)) refuse("order", "1 or 2", order);
  for (const key of ["quads", "keepFacets", "ascii"] as const) checkOptionType(options[key], "boolean", key);
  checkOptionChoice(options.mshVersion, MSH_VERSIONS, "mshVersion");
  checkOptionType(options.gmsh, "string", "gmsh");
  if (options.gmsh === "") refuse("gmsh", "a path", "");
}

/** A size in the wrong unit would keep Gmsh busy until memory runs out. */
function checkElementCount({ byDimension }: Entities, sizes: ReadonlyMap<Entity, number>): void {
  const counts = new Map<Cell, number>();
  for (const entity of byDimension.flatMap((entities, dimension) =>
    entities.filter(({ cell }) => cell.dimension === dimension),
  )) {
    const { cell } = entity;
    counts.set(
      cell,
      (DENSITIES[cell.dimension] * measureOf(cell)) / (sizes.get(entity) as number) ** cell.dimension || 0,
    );
  }
  const count = [...counts.values()].reduce((sum, each) => sum + each, 0);
  if (count <= LIMITS.elements) return;
  const limit = LIMITS.elements.toLocaleString("en-US");
  throw new CellwiseError(
    "limit-exceeded",
    `the sizes ask for about ${count.toPrecision(2)} elements, and the limit is ${limit}`,
  );
}

/** The curved entities with all that bounds them or lies in them. A script cannot describe these. */
function curvedPart({ byDimension }: Entities): Set<Entity> {
  const part = new Set<Entity>();
  for (const dimension of [2, 1]) {
    for (const entity of byDimension[dimension].filter((each) => each.isCurved || part.has(each))) {
      part.add(entity);
      for (const tag of entity.boundary.flat()) part.add(byDimension[dimension - 1][Math.abs(tag) - 1]);
      for (const [lower, tags] of entity.embedded.entries())
        for (const tag of tags) part.add(byDimension[lower][tag - 1]);
    }
  }
  return part;
}

const formatFlags = ({ ascii = true, mshVersion = "4.1" }: WritingOptions): string[] => [
  "-format",
  `msh${mshVersion.replace(".", "")}`,
  ...(ascii ? [] : ["-bin"]),
];

function* meshEntities(
  model: Model,
  entities: Entities,
  groups: readonly PhysicalGroup[],
  options: GenerateMeshOptions,
): GmshWork<Omit<GeneratedMesh, "groups">> {
  const { order = 1, quads, gmsh: program = "gmsh", timeout: seconds } = options;
  const sizes = sizesOf(model, entities, groups, options);
  checkElementCount(entities, sizes);
  const curved = curvedPart(entities);
  const merged = curved.size > 0 ? { file: CURVED_FILE, entities: curved } : undefined;
  const files = new Map([["model.geo", writeGeo({ entities, groups, sizes, merged, quads })]]);
  if (merged) files.set(CURVED_FILE, writeMsh(entities, [], { only: curved }));
  const dimension = Math.max(
    entities.byDimension.findLastIndex((list) => list.length > 0),
    1,
  );
  const movesNodes = order === 2 && curved.size > 0;
  const flags = [`-${dimension}`, "-order", String(order), ...formatFlags(movesNodes ? { ascii: false } : options)];
  const bytes = yield { program, files, flags, seconds };
  const mesh = { bytes, ...inspectMesh(bytes, entities, groups) };
  if (!movesNodes) return mesh;
  mesh.warnings.push(...moveToTrueShape(bytes, model.body, entities, curved));
  const moved = new Map([["moved.msh", bytes]]);
  return { ...mesh, bytes: yield { program, files: moved, flags: ["-save", ...formatFlags(options)], seconds } };
}

/**
 * Runs Gmsh on a model, and gives a conforming mesh: tetrahedra in regions, triangles or quadrilaterals on faces and
 * lines on wires, with a physical group for each name and attribute.
 *
 * @example
 * const { bytes } = generateMesh(fragment([inclusion, block]), { size: 0.5, sizes: { inclusion: 0.1 }, order: 2 });
 * writeFileSync("model.msh", bytes);
 * @throws CellwiseError with the code `"missing-dependency"` if there is no Gmsh, or `"tool-failed"` if it fails.
 */
export function generateMesh(model: Model, options: GenerateMeshOptions = {}): GeneratedMesh {
  return withGmsh(meshing(model, options));
}

/** All of `generateMesh` but the running of Gmsh. */
export function* meshing(model: Model, options: GenerateMeshOptions): GmshWork<GeneratedMesh> {
  readModelArgument(model, "model");
  checkOptions(options);
  if (model.isEmpty) throw new CellwiseError("invalid-input", "the model is empty, so there is nothing to mesh");
  const { groups, warnings } = physicalGroupsOf(model);
  warnings.push(...unitWarnings(model, "MSH"), ...(options.mshVersion === "2.2" ? repeatWarnings(groups) : []));

  const entities = entitiesOf(model.body, options.keepFacets ? "facets" : "patches");
  let mesh;
  try {
    mesh = yield* meshEntities(model, entities, groups, options);
  } catch (error) {
    if (!(error instanceof CellwiseError) || error.code !== "tool-failed" || curvedPart(entities).size === 0)
      throw error;
    mesh = yield* meshEntities(model, entitiesOf(model.body, "facets"), groups, options);
    warnings.push(`curved faces kept their facets, since meshing them afresh did not work (${error.reason})`);
  }
  if (options.quads && mesh.elements.quadrilaterals === undefined)
    warnings.push("there are no quadrilaterals: regions and their faces get none, nor do curved sheets beside regions");
  return { ...mesh, groups: groups.map(({ name }) => name), warnings: [...warnings, ...mesh.warnings] };
}

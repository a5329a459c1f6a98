// The one place that knows occt-import-js.
import { installedOcct } from "#occt";
import { CellwiseError } from "../../errors.js";
import type { Point } from "../../geometry/curved/vectors.js";

/** A started occt-import-js: what the promise from calling that package gives. */
export interface Occt {
  ReadStepFile(contents: Uint8Array, settings: object): unknown;
  ReadIgesFile(contents: Uint8Array, settings: object): unknown;
}

export type CadFormat = "STEP" | "IGES";

/** A solid, a shell or a face, as triangles in millimetres. */
export interface CadMesh {
  /** Its own name and those of the assemblies that it is in. */
  readonly names: readonly string[];
  readonly positions: readonly number[];
  readonly normals: readonly number[] | undefined;
  readonly triangles: readonly number[];
  readonly faces: readonly CadFace[];
}

/** The first and the last triangle of a face. One that could not be tessellated ends before it starts. */
export interface CadFace {
  readonly first: number;
  readonly last: number;
}

export const vectorAt = (values: readonly number[], i: number): Point => [
  values[3 * i],
  values[3 * i + 1],
  values[3 * i + 2],
];

interface Node {
  readonly name: string;
  readonly meshes: readonly number[];
  readonly children: readonly Node[];
}

interface Imported {
  readonly success: boolean;
  readonly root: Node;
  readonly meshes: readonly {
    readonly name: string;
    readonly attributes: {
      readonly position: { readonly array: number[] };
      readonly normal?: { readonly array: number[] };
    };
    readonly index: { readonly array: number[] };
    readonly brep_faces: CadFace[];
  }[];
}

/** Small holes get about as many steps as other circles do. OpenCASCADE halves the angle that it is given. */
const ANGLE = (4 * Math.PI) / 64;
const DEFAULT_SHARE = 1e-3;

function occtFor(given: Occt | undefined, format: CadFormat): Occt {
  const occt = (given ?? installedOcct()) as Partial<Occt> | null | undefined;
  if (occt === undefined) {
    const reason = `reading ${format} needs an optional package: run "npm install occt-import-js"; in a browser, start it and pass it to readModel as the option occt`;
    throw new CellwiseError("missing-dependency", reason);
  }
  if (typeof occt?.ReadStepFile !== "function")
    throw new CellwiseError("invalid-option", "must be a started occt-import-js, not its promise", { place: "occt" });
  return occt as Occt;
}

export function importCad(bytes: Uint8Array, format: CadFormat, chord: number | undefined, given?: Occt): CadMesh[] {
  const occt = occtFor(given, format);
  const settings = {
    linearUnit: "millimeter",
    linearDeflectionType: chord === undefined ? "bounding_box_ratio" : "absolute_value",
    linearDeflection: chord ?? DEFAULT_SHARE,
    angularDeflection: ANGLE,
  };
  let imported: Imported | undefined;
  try {
    imported = (
      format === "STEP" ? occt.ReadStepFile(bytes, settings) : occt.ReadIgesFile(bytes, settings)
    ) as Imported;
  } catch {
    // OpenCASCADE's exceptions arrive as bare numbers, and say nothing more than a failure does.
  }
  if (!imported?.success) throw new CellwiseError("invalid-file", `OpenCASCADE cannot read it as ${format}`);

  const { meshes } = imported;
  const collect = (node: Node, outer: readonly string[]): CadMesh[] => [
    ...node.meshes.map((index) => {
      const { name, attributes, index: corners, brep_faces: faces } = meshes[index];
      const names = [...new Set([...outer, node.name, name])].filter((each) => each !== "");
      return {
        names,
        positions: attributes.position.array,
        normals: attributes.normal?.array,
        triangles: corners.array,
        faces,
      };
    }),
    ...node.children.flatMap((child) => collect(child, [...outer, node.name])),
  ];
  return collect(imported.root, []);
}

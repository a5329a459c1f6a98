import { blaming, CellwiseError, type ErrorCode } from "../errors.js";
import { asBytes } from "../io/bytes.js";
import { type ModelFormat, extensionsFor, formatOfPath } from "../io/formats.js";
import { isObject } from "../io/native/fields.js";
import { readModel, type ReadOptions } from "../io/read.js";
import { decodeText } from "../io/text.js";
import type { Model } from "../topology/model.js";
import { parseJson } from "./json.js";
import type { FileOpener, NodeReading, Recipe } from "./nodes.js";
import { resolvePath } from "./paths.js";
import { rootRecipe } from "./plan.js";
import type { EvaluateOptions } from "./scene.js";
import { SceneValue } from "./value.js";

/** How to get at files, and how to read the model files among them when a node does not say. */
export type FileOptions = EvaluateOptions & Pick<ReadOptions, "as" | "closeHoles" | "trust" | "tolerance">;

/** The files of one evaluation. Each is read and built once, however many nodes name it. */
export class SceneFiles {
  private readonly built = new Map<string, { model?: Model }>();
  /** The scene file that first named each scene file. Nodes are checked depth first, so this traces the open ones. */
  private readonly namedBy = new Map<string, string | undefined>();

  constructor(private readonly options: FileOptions) {}

  readonly openReference: FileOpener = (reference, reading) => {
    const { as, closeHoles } = reading;
    const path = resolvePath(reference.string(), reference.file);
    if (path === "") throw reference.error("expected the path of a file");
    if (as !== undefined && isScene(path)) throw reference.error(`"as" is for model files, but ${path} is a scene`);
    if (closeHoles !== undefined && isScene(path))
      throw reference.error(`"closeHoles" is for model files, but ${path} is a scene`);
    const chain = [path];
    for (let file = reference.file; file !== undefined; file = this.namedBy.get(file)) {
      chain.push(file);
      if (file === path) throw reference.error(`the scene includes itself: ${chain.reverse().join(" → ")}`);
    }
    return this.open(path, reading, reference);
  };

  open(path: string, own: NodeReading = {}, reference?: SceneValue): Recipe {
    const { as = this.options.as, tolerance = this.options.tolerance, closeHoles = this.options.closeHoles } = own;
    const key = JSON.stringify([as, tolerance, closeHoles, own.chord, path]);
    const known = this.built.get(key);
    // The plan builds nodes in the order in which it finishes checking them, so the model is there in time.
    if (known) return { inputs: [], build: () => known.model as Model };

    const entry: { model?: Model } = {};
    this.built.set(key, entry);
    const { inputs, build } = this.parse(path, { as, tolerance, closeHoles, chord: own.chord }, reference);
    return { inputs, build: (models) => (entry.model = build(models)), tolerance };
  }

  private parse(path: string, reading: NodeReading, reference: SceneValue | undefined): Recipe {
    const bytes = this.read(path, reference);
    const readAs = (format: ModelFormat): Recipe => ({
      inputs: [],
      build: () => readModel(bytes, { ...reading, format, trust: this.options.trust, source: path }),
    });
    const format = formatOfPath(path);
    if (format) return readAs(format);
    if (!isScene(path)) {
      const reason = `unknown kind of file; the name must end in ${extensionsFor("read")}, or .json for a scene`;
      throw new CellwiseError("unsupported", reason, { operand: path });
    }
    this.namedBy.set(path, reference?.file);
    const scene = blaming(path, () => parseJson(decodeText(bytes)));
    // A download or a copy may have spoilt the double extension, as in "part.cellwise (1).json".
    if (isObject(scene) && scene.format === "cellwise") return readAs("cellwise");
    return rootRecipe(new SceneValue(scene, path));
  }

  private read(path: string, reference: SceneValue | undefined): Uint8Array {
    const fail = (reason: string, code: ErrorCode = "file-access") =>
      new CellwiseError(code, reference ? `${reason} (named at ${reference.location})` : reason, {
        operand: path,
      });
    const { readFile } = this.options;
    if (!readFile) throw fail("reading a file needs the readFile option or the Node entry point");
    let contents: unknown;
    try {
      contents = readFile(path);
    } catch (error) {
      if (error instanceof CellwiseError)
        throw fail(error.reason, error.code === "limit-exceeded" ? error.code : undefined);
      throw fail(error instanceof Error ? error.message : String(error));
    }
    const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : asBytes(contents);
    if (!bytes) throw fail("readFile must return bytes or a string, and not a promise");
    return bytes;
  }
}

export const isScene = (path: string) => formatOfPath(path) === undefined && /\.json$/i.test(path);

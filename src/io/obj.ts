import { CellwiseError } from "../errors.js";
import type { Format } from "./format.js";
import type { Label } from "./labels.js";
import { MeshBuilder } from "./mesh-builder.js";
import { type ParsedFile, modelOfMesh } from "./mesh-reading.js";
import { type ExportMesh, exportMesh } from "./mesh-writing.js";
import { UniqueNames, asWord } from "./names.js";
import { Scanner } from "./scanner.js";
import { TextBuilder, triple } from "./text-builder.js";
import { quote, toUtf8 } from "./text.js";

/** OBJ has no header or count, so only this line tells an empty result from a file that has lost its contents. */
const EMPTY_MODEL = "# cellwise: empty model";
/** Statements that hold names or paths, which may end in a backslash without meaning to continue. */
const NAMING = ["mtllib", "usemap", "maplib", "shadow_obj", "trace_obj"];
const APPEARANCE = ["vn", "vt", "vp", "s", "mg", "lod", "bevel", "c_interp", "d_interp"];
const NO_GROUP = "default";
const NO_MATERIAL = "(null)";
const FREE_FORM = ["cstype", "curv", "curv2", "surf"];

/** Wavefront OBJ. */
export const obj: Format = {
  read: (bytes, options) => modelOfMesh(new ObjReader(bytes).read(), options),
  write(model, options) {
    const mesh = exportMesh(model, { title: "OBJ", sheets: true, wires: true, points: true, materials: true }, options);
    return { bytes: write(mesh), warnings: mesh.warnings };
  },
};

class ObjReader {
  private readonly scanner: Scanner;
  private readonly builder = new MeshBuilder();
  private readonly corners: number[] = [];
  /** An element may come before its vertices, so the highest index is checked at the end. */
  private readonly highest = { index: 0, line: 0 };
  private readonly names = { object: "", groups: [] as string[], material: "" };
  private unknown: { word: string; line: number; count: number } | undefined;

  constructor(private readonly bytes: Uint8Array) {
    this.scanner = new Scanner(bytes, { continuation: true });
  }

  read(): ParsedFile {
    const { scanner, builder, highest } = this;
    let more = scanner.nextWord();
    while (more) more = this.readStatement();

    if (highest.index > builder.vertexCount) {
      const reason = `vertex ${highest.index} is out of range; the file has ${builder.vertexCount} vertices`;
      throw scanner.error(reason, highest.line);
    }
    if (builder.vertexCount === 0 && !isEmptyModel(this.bytes)) {
      throw new CellwiseError("invalid-file", "the file has no vertices; it is damaged or is not OBJ");
    }
    const warnings = builder.vertexCount > 0 && !builder.hasElements ? [builder.takeAsPointCloud()] : [];
    if (this.unknown) {
      const { word, line, count } = this.unknown;
      const others = count > 1 ? ` and ${count - 1} more` : "";
      warnings.push(`line ${line}: skipped the unknown statement ${quote(word)}${others}`);
    }
    return { mesh: builder.build(), warnings };
  }

  /** Reads one statement and moves to the next. False at the end of the file. */
  private readStatement(): boolean {
    const { scanner, builder, corners } = this;
    const accept = (keyword: string) => scanner.accept(keyword);
    if (accept("v")) builder.readVertex(scanner);
    else if (accept("f")) builder.addFace(corners, this.readCorners(3));
    else if (accept("l")) builder.addLine(corners, this.readCorners(2));
    else if (accept("p")) for (const vertex of corners.slice(0, this.readCorners(1))) builder.addPoint(vertex);
    else if (accept("o")) this.relabel({ object: scanner.restOfLine(), groups: [] });
    else if (accept("g")) this.relabel({ groups: withoutComment(scanner.restOfLine()).split(/\s+/) });
    else if (accept("usemtl")) this.relabel({ material: scanner.restOfLine() });
    else if (NAMING.some(accept)) return scanner.nextLineAfterText();
    else if (!APPEARANCE.some(accept)) this.skipUnknown(scanner.word());
    return scanner.nextLine();
  }

  private relabel(change: Partial<ObjReader["names"]>): void {
    const { object, groups, material } = Object.assign(this.names, change);
    this.builder.setLabel({
      groups: [...new Set([object, ...groups.filter((name) => name !== NO_GROUP)])].filter((name) => name !== ""),
      material: material === "" || material === NO_MATERIAL ? undefined : material,
    });
  }

  private readCorners(least: number): number {
    const { scanner, builder, corners, highest } = this;
    let count = 0;
    while (count < least || scanner.hasWord()) {
      const index = scanner.integer("a vertex index", true);
      if (index === 0) throw scanner.error("vertex 0 is out of range; OBJ counts from 1");
      if (-index > builder.vertexCount) {
        throw scanner.error(`vertex ${index} is out of range; ${builder.vertexCount} vertices come before it`);
      }
      if (index > highest.index) {
        highest.index = index;
        highest.line = scanner.line;
      }
      corners[count++] = index < 0 ? builder.vertexCount + index : index - 1;
    }
    return count;
  }

  /** Programs add statements of their own. Anything but a plain word may be a damaged vertex, and is refused. */
  private skipUnknown(word: string): void {
    const { line } = this.scanner;
    if (FREE_FORM.includes(word)) {
      throw new CellwiseError("unsupported", "free-form curves and surfaces are not supported; export polygons", {
        place: `line ${line}`,
      });
    }
    if (!/^[a-z_]+$/i.test(word)) throw this.scanner.error(`expected an OBJ statement, found ${quote(word)}`);
    this.unknown ??= { word, line, count: 0 };
    this.unknown.count++;
  }
}

const withoutComment = (text: string): string => text.replace(/(^|\s)#.*/s, "");

function isEmptyModel(bytes: Uint8Array): boolean {
  return new TextDecoder().decode(toUtf8(bytes).subarray(0, EMPTY_MODEL.length)) === EMPTY_MODEL;
}

/** Gives each name one word that no other name has. */
function wordMaker(reserved: string): (name: string) => string {
  const [taken, words] = [new UniqueNames(), new Map<string, string>()];
  taken.take(reserved);
  return (name) => words.get(name) ?? (words.set(name, taken.take(asWord(name))).get(name) as string);
}

function write({ name, positions, triangles, segments, points, labels }: ExportMesh): Uint8Array {
  const text = new TextBuilder();
  const [groupWord, materialWord] = [wordMaker(NO_GROUP), wordMaker(NO_MATERIAL)];
  if (positions.length === 0) text.line(EMPTY_MODEL);
  else if (name) text.line(`o ${groupWord(name)}`);
  for (let at = 0; at < positions.length; at += 3) text.line(`v ${triple(positions, at)}`);

  let [element, current, groups]: [number, Label, string] = [0, { groups: [] }, NO_GROUP];
  const add = (statement: string): void => {
    const label = labels.at(element++) ?? current;
    if (label !== current) {
      const words =
        label.groups
          .filter((group) => group !== name)
          .map(groupWord)
          .join(" ") || NO_GROUP;
      if (words !== groups) text.line(`g ${(groups = words)}`);
      if (label.material !== current.material)
        text.line(`usemtl ${label.material === undefined ? NO_MATERIAL : materialWord(label.material)}`);
      current = label;
    }
    text.line(statement);
  };
  for (let at = 0; at < triangles.length; at += 3)
    add(`f ${triangles[at] + 1} ${triangles[at + 1] + 1} ${triangles[at + 2] + 1}`);
  for (let at = 0; at < segments.length; at += 2) add(`l ${segments[at] + 1} ${segments[at + 1] + 1}`);
  for (const point of points) add(`p ${point + 1}`);
  return text.build();
}

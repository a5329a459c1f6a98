import { CellwiseError } from "../errors.js";
import type { Format } from "./format.js";
import { LIMITS, checkLimit } from "./limits.js";
import { MeshBuilder } from "./mesh-builder.js";
import { type ParsedFile, modelOfMesh } from "./mesh-reading.js";
import { type ExportMesh, exportMesh } from "./mesh-writing.js";
import { Scanner } from "./scanner.js";
import { TextBuilder, triple } from "./text-builder.js";

/** The prefixes announce texture coordinates, colours and normals, which follow a vertex on its line. */
const KEYWORDS = ["off", "coff", "noff", "cnoff", "ncoff", "stoff", "stcoff", "stnoff", "stcnoff"];
/** The lengths of the shortest lines, "0 0 0" and "1 0", with the line end before each. */
const LEAST_VERTEX_SIZE = 6;
const LEAST_FACE_SIZE = 4;

/** Geomview's object file format. */
export const off: Format = {
  read: (bytes, options) => modelOfMesh(read(bytes), options),
  write(model, options) {
    const mesh = exportMesh(model, { title: "OFF", sheets: true }, options);
    return { bytes: write(mesh), warnings: mesh.warnings };
  },
};

function readHeader(scanner: Scanner): { vertices: number; faces: number } {
  scanner.nextWord();
  // The keyword is optional, and some programs leave no space between it and the first count.
  const hasKeyword = KEYWORDS.some((keyword) => scanner.acceptPrefix(keyword));
  scanner.nextWord();
  if (["binary", "4off", "4noff"].some((word) => scanner.accept(word))) {
    throw new CellwiseError("unsupported", "only text OFF with three coordinates a vertex is supported", {
      place: `line ${scanner.line}`,
    });
  }
  const vertices = scanner.integer(hasKeyword ? "the number of vertices" : '"OFF"');
  const faces = scanner.integer("the number of faces");
  const counts = `the header counts ${vertices} vertices and ${faces} faces`;
  if (vertices < 0 || faces < 0) throw scanner.error(`${counts}, but a count cannot be negative`);
  if (!hasKeyword && vertices === 0) throw scanner.error('expected "OFF", found a count of 0');
  if (vertices * LEAST_VERTEX_SIZE + faces * LEAST_FACE_SIZE > scanner.bytesLeft) {
    throw scanner.error(`${counts}, but only ${scanner.bytesLeft} bytes follow; the file is cut short or damaged`);
  }
  checkLimit(vertices, LIMITS.vertices, "vertices", `line ${scanner.line}`);
  checkLimit(faces, LIMITS.elements, "faces", `line ${scanner.line}`);
  return { vertices, faces };
}

function read(bytes: Uint8Array): ParsedFile {
  const scanner = new Scanner(bytes);
  const builder = new MeshBuilder();
  const { vertices, faces } = readHeader(scanner);

  for (let vertex = 0; vertex < vertices; vertex++) {
    if (!scanner.nextLine()) throw scanner.expected(`vertex ${vertex + 1} of ${vertices}`);
    builder.readVertex(scanner);
  }
  const corners: number[] = [];
  for (let face = 0; face < faces; face++) {
    if (!scanner.nextLine()) throw scanner.expected(`face ${face + 1} of ${faces}`);
    const count = scanner.integer("the number of corners");
    if (count < 1) throw scanner.error(`a face cannot have ${count} corners`);
    for (let corner = 0; corner < count; corner++) {
      const index = scanner.integer("a vertex index");
      if (index < 0 || index >= vertices) {
        throw scanner.error(`vertex ${index} is out of range; the file has ${vertices} vertices, counted from 0`);
      }
      corners[corner] = index;
    }
    builder.addElement(corners, count);
  }

  const warnings = vertices > 0 && faces === 0 ? [builder.takeAsPointCloud()] : [];
  if (scanner.nextLine()) {
    const reason = `the file goes on after the ${vertices} vertices and ${faces} faces that its header counts`;
    if (faces === 0) throw scanner.error(reason);
    warnings.push(`line ${scanner.line}: ${reason}; the rest was skipped`);
  }
  return { mesh: builder.build(), warnings };
}

function write({ positions, triangles }: ExportMesh): Uint8Array {
  const text = new TextBuilder();
  text.line(`OFF\n${positions.length / 3} ${triangles.length / 3} 0`);
  for (let at = 0; at < positions.length; at += 3) text.line(triple(positions, at));
  for (let at = 0; at < triangles.length; at += 3) text.line(`3 ${triple(triangles, at)}`);
  return text.build();
}

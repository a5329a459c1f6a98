import { MeshReader } from "../boolean/mesh-input.js";
import { CellwiseError } from "../errors.js";
import { viewOf } from "./bytes.js";
import type { Format } from "./format.js";
import { LIMITS, checkLimit } from "./limits.js";
import { partsOf } from "./losses.js";
import { MeshBuilder } from "./mesh-builder.js";
import { type ParsedFile, modelOfMesh } from "./mesh-reading.js";
import { type ExportMesh, exportMesh } from "./mesh-writing.js";
import { asWord } from "./names.js";
import { Scanner } from "./scanner.js";
import { TextBuilder, triple } from "./text-builder.js";
import { looksLikeText } from "./text.js";

// A binary file: 80 free bytes, the count of triangles, and for each a normal, three corners and two spare bytes.
const COUNT_OFFSET = 80;
const HEADER_SIZE = 84;
const RECORD_SIZE = 50;
const NORMAL_SIZE = 12;

const binarySize = (triangles: number) => HEADER_SIZE + RECORD_SIZE * triangles;
const errorAt = (byte: number, reason: string) => new CellwiseError("invalid-file", reason, { place: `byte ${byte}` });

/** STL, binary and text. */
export const stl: Format = {
  read(bytes, options) {
    // The word "solid" proves nothing: many binary headers start with it too.
    const view = viewOf(bytes);
    const fitsExactly = bytes.length >= HEADER_SIZE && bytes.length === binarySize(view.getUint32(COUNT_OFFSET, true));
    return modelOfMesh(!fitsExactly && looksLikeText(bytes) ? readText(bytes) : readBinary(view), options);
  },
  write(model, options) {
    // Its readers weld all points and expect a solid to come out, which a sheet would leave open.
    const holds = { title: "STL", sheets: !partsOf(model).regions };
    const mesh = exportMesh(model, holds, options, options.ascii ? "float64" : "float32");
    if (options.manifold && hasEqualPoints(mesh.positions))
      mesh.warnings.push("shells that touch will be welded again by readers of STL; OBJ and OFF keep them apart");
    return { bytes: options.ascii ? writeText(mesh) : writeBinary(mesh), warnings: mesh.warnings };
  },
};

function hasEqualPoints(positions: Float64Array): boolean {
  const { points, vertexCount } = new MeshReader({ positions });
  return points.count < vertexCount;
}

function readBinary(view: DataView): ParsedFile {
  const size = view.byteLength;
  if (size < HEADER_SIZE) throw errorAt(size, "the file ends inside the header; it is cut short or is not STL");
  const count = view.getUint32(COUNT_OFFSET, true);
  const spare = size - binarySize(count);
  const mismatch = `the header counts ${count} triangles, or ${binarySize(count)} bytes, but the file has ${size}`;
  if (spare < 0) throw errorAt(COUNT_OFFSET, `${mismatch}; it is cut short or is not STL`);
  if (spare > 0 && count === 0) throw errorAt(COUNT_OFFSET, `${mismatch}; it is damaged or is not STL`);

  checkLimit(count, LIMITS.elements, "triangles", `byte ${COUNT_OFFSET}`);

  const positions = new Float32Array(9 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    for (let i = 0, byte = binarySize(triangle) + NORMAL_SIZE; i < 9; i++, byte += 4) {
      const value = view.getFloat32(byte, true);
      if (!Number.isFinite(value)) throw errorAt(byte, `the coordinate ${value} is not a finite number`);
      positions[9 * triangle + i] = value;
    }
  }
  const triangles = new Uint32Array(3 * count);
  for (let corner = 0; corner < triangles.length; corner++) triangles[corner] = corner;
  const mesh = { ...new MeshBuilder().build(), positions, triangles, triangleLabels: new Int32Array(count) };
  return { mesh, warnings: spare < RECORD_SIZE ? [] : [`${mismatch}; the rest was skipped`] };
}

function readText(bytes: Uint8Array): ParsedFile {
  const scanner = new Scanner(bytes);
  const builder = new MeshBuilder();
  const corners: number[] = [];
  const accept = (keyword: string) => scanner.nextWord() && scanner.accept(keyword);
  // Some programs write "end loop", "end facet" and "end solid".
  const acceptEnd = (block: string) => {
    if (!scanner.nextWord() || !scanner.acceptPrefix("end")) return false;
    if (accept(block)) return true;
    throw scanner.error(`expected "end${block}"`);
  };

  do {
    if (!accept("solid")) throw scanner.expected('"solid"');
    const name = scanner.restOfLine().replace(/(^|\s)#\s.*/s, "");
    builder.setLabel({ groups: name === "" ? [] : [name] });
    while (accept("facet")) {
      // The order of the corners gives the orientation. The normal is often missing, zero or not a number.
      for (let skipped = 0; !accept("outer"); skipped++) {
        if (skipped === 4 || scanner.bytesLeft === 0) throw scanner.expected('"outer loop"');
        scanner.skipWord();
      }
      if (!accept("loop")) throw scanner.expected('"loop"');
      let count = 0;
      while (accept("vertex")) corners[count++] = builder.readVertex(scanner);
      if (count < 3) throw scanner.expected('"vertex"');
      builder.addFace(corners, count);
      if (!acceptEnd("loop")) throw scanner.expected('"endloop"');
      if (!acceptEnd("facet")) throw scanner.expected('"endfacet"');
    }
    if (!acceptEnd("solid")) throw scanner.expected('"facet" or "endsolid"');
  } while (scanner.nextLine());
  return { mesh: builder.build(), warnings: [] };
}

/** Fills `facet` with the unit normal of a triangle, zero if it has none, and then its three corners. */
function loadFacet(facet: Float64Array, positions: ArrayLike<number>, triangles: Uint32Array, at: number): void {
  for (let corner = 0; corner < 3; corner++) {
    for (let axis = 0; axis < 3; axis++) facet[3 + 3 * corner + axis] = positions[3 * triangles[at + corner] + axis];
  }
  // The sides are scaled to about 1, so that their products neither overflow nor vanish.
  let scale = Number.MIN_VALUE;
  for (let i = 6; i < 12; i++) scale = Math.max(scale, Math.abs(facet[i] - facet[3 + (i % 3)]));
  const side = (corner: number, axis: number) => (facet[3 + 3 * corner + axis] - facet[3 + axis]) / scale;
  const x = side(1, 1) * side(2, 2) - side(1, 2) * side(2, 1);
  const y = side(1, 2) * side(2, 0) - side(1, 0) * side(2, 2);
  const z = side(1, 0) * side(2, 1) - side(1, 1) * side(2, 0);
  const length = Math.sqrt(x * x + y * y + z * z);
  facet[0] = length > 0 ? x / length : 0;
  facet[1] = length > 0 ? y / length : 0;
  facet[2] = length > 0 ? z / length : 0;
}

function writeBinary({ positions, triangles }: ExportMesh): Uint8Array {
  const bytes = new Uint8Array(binarySize(triangles.length / 3));
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode("Binary STL written by cellwise"));
  const facet = new Float64Array(12);
  for (let at = 0; at < triangles.length; at += 3) {
    loadFacet(facet, positions, triangles, at);
    const start = binarySize(at / 3);
    for (let i = 0; i < 12; i++) view.setFloat32(start + 4 * i, facet[i], true);
  }
  view.setUint32(COUNT_OFFSET, triangles.length / 3, true);
  return bytes;
}

function writeText({ name, positions, triangles }: ExportMesh): Uint8Array {
  const title = name ? `solid ${asWord(name)}` : "solid ";
  const text = new TextBuilder();
  const facet = new Float64Array(12);
  text.line(title);
  for (let at = 0; at < triangles.length; at += 3) {
    loadFacet(facet, positions, triangles, at);
    text.line(`  facet normal ${triple(facet, 0)}\n    outer loop`);
    for (let corner = 3; corner < 12; corner += 3) text.line(`      vertex ${triple(facet, corner)}`);
    text.line("    endloop\n  endfacet");
  }
  text.line(`end${title}`);
  return text.build();
}

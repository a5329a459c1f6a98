import { viewOf } from "../bytes.js";
import type { Format } from "../format.js";
import { partsOf } from "../losses.js";
import { modelOfMesh } from "../mesh-reading.js";
import { type ExportMesh, exportMesh } from "../mesh-writing.js";
import { TextBuilder, triple } from "../text-builder.js";
import { readPly } from "./read.js";

/** Stanford's polygon format, as text or binary. */
export const ply: Format = {
  read: (bytes, options) => modelOfMesh(readPly(bytes), options),
  write(model, options) {
    // Only in a file without elements does a bare vertex stand for a point.
    const points = model.carrier.triangles.length === 0 && !partsOf(model).wires;
    const mesh = exportMesh(model, { title: "PLY", sheets: true, wires: true, points }, options);
    return { bytes: write(mesh, options.ascii ?? false), warnings: mesh.warnings };
  },
};

function write(mesh: ExportMesh, ascii: boolean): Uint8Array {
  const { positions, triangles, segments } = mesh;
  const text = new TextBuilder();
  text.line(`ply\nformat ${ascii ? "ascii" : "binary_little_endian"} 1.0\ncomment written by cellwise`);
  text.line(`element vertex ${positions.length / 3}\nproperty double x\nproperty double y\nproperty double z`);
  text.line(`element face ${triangles.length / 3}\nproperty list uchar int vertex_indices`);
  if (segments.length > 0) text.line(`element edge ${segments.length / 2}\nproperty int vertex1\nproperty int vertex2`);
  text.line("end_header");
  if (ascii) {
    for (let at = 0; at < positions.length; at += 3) text.line(triple(positions, at));
    for (let at = 0; at < triangles.length; at += 3) text.line(`3 ${triple(triangles, at)}`);
    for (let at = 0; at < segments.length; at += 2) text.line(`${segments[at]} ${segments[at + 1]}`);
  } else text.bytes(binaryBody(mesh));
  return text.build();
}

function binaryBody({ positions, triangles, segments }: ExportMesh): Uint8Array {
  const bytes = new Uint8Array(8 * positions.length + (13 * triangles.length) / 3 + 4 * segments.length);
  const view = viewOf(bytes);
  let at = 0;
  for (let i = 0; i < positions.length; i++, at += 8) view.setFloat64(at, positions[i], true);
  for (let i = 0; i < triangles.length; i++, at += 4) {
    if (i % 3 === 0) bytes[at++] = 3;
    view.setInt32(at, triangles[i], true);
  }
  for (let i = 0; i < segments.length; i++, at += 4) view.setInt32(at, segments[i], true);
  return bytes;
}

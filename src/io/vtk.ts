import type { Format } from "./format.js";
import { lossWarnings } from "./losses.js";
import { refuseManifold } from "./mesh-writing.js";
import { TextBuilder, triple } from "./text-builder.js";

const [VERTEX, LINE, TRIANGLE] = [1, 3, 5];

/** VTK's legacy text format: an unstructured grid whose cells carry the numbers of the model's cells. */
export const vtk: Format = {
  write(model, options) {
    refuseManifold("VTK", options);
    const mesh = model.toMesh();
    const { positions, triangles, segments, points, triangleRegions } = mesh;
    const counts = [triangles.length / 3, segments.length / 2, points.length];
    const total = counts[0] + counts[1] + counts[2];
    const text = new TextBuilder();
    text.line(`# vtk DataFile Version 4.2\nwritten by cellwise\nASCII\nDATASET UNSTRUCTURED_GRID`);
    text.line(`POINTS ${positions.length / 3} double`);
    for (let at = 0; at < positions.length; at += 3) text.line(triple(positions, at));
    text.line(`CELLS ${total} ${total + triangles.length + segments.length + points.length}`);
    for (let at = 0; at < triangles.length; at += 3) text.line(`3 ${triple(triangles, at)}`);
    for (let at = 0; at < segments.length; at += 2) text.line(`2 ${segments[at]} ${segments[at + 1]}`);
    for (const point of points) text.line(`1 ${point}`);

    /** A value for each triangle, segment and point, in that order. */
    const column = (...valueOf: ((i: number) => number)[]): void => {
      counts.forEach((count, kind) => {
        for (let i = 0; i < count; i++) text.line(String(valueOf[kind](i)));
      });
    };
    text.line(`CELL_TYPES ${total}`);
    column(
      () => TRIANGLE,
      () => LINE,
      () => VERTEX,
    );
    const none = (): number => -1;
    const [segmentHosts, pointHosts] = [model.carrier.segmentHosts, model.carrier.dotHosts].map((hosts) =>
      hosts.filter((host) => host >= -1),
    );
    const fields: Record<string, Parameters<typeof column>> = {
      region: [(t) => triangleRegions[2 * t + 1], (s) => segmentHosts[s], (p) => pointHosts[p]],
      region_in_front: [(t) => triangleRegions[2 * t], none, none],
      face: [(t) => mesh.triangleFaces[t], none, none],
      edge: [none, (s) => mesh.segmentEdges[s], none],
    };
    text.line(`CELL_DATA ${total}\nFIELD FieldData ${Object.keys(fields).length}`);
    for (const [name, values] of Object.entries(fields)) {
      text.line(`${name} 1 ${total} int`);
      column(...values);
    }
    const holds = { title: "VTK", walls: true, sheets: true, marksSheets: true, wires: true, points: true };
    return { bytes: text.build(), warnings: lossWarnings(model, holds) };
  },
};

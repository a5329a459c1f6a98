import { vec3 } from "gl-matrix";
import { triangleOf } from "../../geometry/simplices.js";
import { type Cell, type Edge, type Face, type Model, type Region, surfaceOf } from "../../index.js";
import { counted } from "../../topology/checks.js";
import { BatchBuilder, type Frame, intoFrame, SPARSE } from "../drawing.js";
import type { CellReport, Inspection, RadialStep } from "../protocol.js";
import { firstsOf } from "./numbering.js";

const nameOfSide = (region: Region | undefined): string => (region ? `region ${region.id}` : "empty space");

function roleOf(cell: Cell): string {
  const place = cell.regions.length > 0 ? "in a region" : "in empty space";
  switch (cell.dimension) {
    case 0:
      return cell.edges.length > 0
        ? `on ${counted(cell.edges.length, "edge")}`
        : cell.loops.length > 0
          ? "point in a face"
          : `point ${place}`;
    case 1:
      return [`wire ${place}`, "open edge", "manifold edge"].at(cell.uses.length) ?? "non-manifold edge";
    case 2:
      return cell.front.region === cell.back.region
        ? `sheet ${place}`
        : cell.regions.length === 2
          ? "wall"
          : "boundary";
    case 3:
      return "solid";
  }
}

function measuresOf(cell: Cell, model: Model | undefined): CellReport["measures"] {
  if (cell.dimension === 0) return [["Position", cell.position]];
  const centroid = ["Centroid", cell.centroid] as const;
  if (cell.dimension === 1) {
    const ends = [["From", cell.path[0]] as const, ["To", cell.path[cell.path.length - 1]] as const];
    return [["Length", cell.length], centroid, ...(cell.start ? ends : [["Ends", "none: it is closed"] as const])];
  }
  if (cell.dimension === 3) {
    const area = cell.boundary.reduce((sum, face) => sum + face.area, 0);
    return [["Volume", cell.volume], ["Area", area], centroid, ["Shells", cell.shells.length]];
  }
  const isFlat = model === undefined || model.carrier.surfaces[model.body.labels.faceSeeds[cell.id]] === 0;
  const kind = isFlat ? "plane" : (surfaceOf(cell)?.definition.kind ?? "bent polygon");
  return [
    ["Surface", kind],
    ["Area", cell.area],
    centroid,
    ...(kind === "plane" ? [["Normal", cell.normal] as const] : []),
    ["In front", nameOfSide(cell.front.region)],
    ["Behind", nameOfSide(cell.back.region)],
  ];
}

/** The angles are those of the triangles at the edge's start, since a curved face has no one normal. */
function radialOrderOf({ body: { labels }, carrier }: Model, edge: Edge): RadialStep[] {
  const { edges } = labels.skeleton;
  const [from, to] = labels.pointsOfEdge(edge.id);
  const halves = edges.around(edges.find(from, to));
  const toward = (point: number): vec3 => {
    const [start, end] = [from, point].map((each) => carrier.points.position(each));
    const span = end.map((value, axis) => value - start[axis]);
    return span.map((value) => value / Math.hypot(...span));
  };
  const axis = toward(to);
  const normals = edge.uses.map(({ loop, isForward }) => {
    const own = halves.filter((half) => labels.faceOfTriangle[triangleOf(half)] === loop.face.id);
    const runsForward = (half: number): boolean =>
      (edges.corners[half] === from) !== (labels.isReversed[triangleOf(half)] === 1);
    return vec3.cross(
      [0, 0, 0],
      axis,
      toward(edges.apex(own.find((half) => runsForward(half) === isForward) ?? own[0])),
    );
  });
  return edge.uses.map(({ loop: { face }, isForward }, i) => {
    const sine = vec3.dot(vec3.cross([0, 0, 0], normals[0], normals[i]), axis);
    const angle = Math.atan2(sine, vec3.dot(normals[0], normals[i]));
    // A face lies on the left of its loop, so one that runs with the edge turns its front to the next wedge.
    const { region } = isForward ? face.front : face.back;
    return {
      face: face.id,
      isForward,
      angle: i > 0 && angle < 0 ? angle + 2 * Math.PI : angle,
      region: region?.id ?? -1,
    };
  });
}

function loopsOf(face: Face): CellReport["loops"] {
  return face.loops.map(({ uses, vertex }) => ({
    uses: uses.map(({ edge, isForward }) => ({ edge: edge.id, isForward })),
    vertex: vertex?.id,
  }));
}

/** @param model left out for a cell of the sketch, which is flat */
export function reportOn(cell: Cell, model?: Model): CellReport {
  return {
    dimension: cell.dimension,
    id: cell.id,
    role: roleOf(cell),
    measures: measuresOf(cell, model),
    attributes: cell.attributes,
    neighbours: [cell.vertices, cell.edges, cell.faces, cell.regions].map((cells) => cells.map(({ id }) => id)),
    radial: model && cell.dimension === 1 && cell.uses.length > 0 ? radialOrderOf(model, cell) : undefined,
    loops: cell.dimension === 2 ? loopsOf(cell) : undefined,
  };
}

/** Past the middle, so that the arrows of two passages along one edge stay apart. */
const ARROW_PLACE = 0.62;

/** The lines and arrows that mark a selected edge or face. */
export function outlineOf(model: Model, cell: Cell, frame: Frame): Pick<Inspection, "outline" | "arrows"> {
  const [outline, arrows] = [new BatchBuilder(2), new BatchBuilder(2)];
  const uses = cell.dimension === 2 ? cell.loops.flatMap((loop) => loop.uses) : [];
  const regions = cell.regions.length > 0 ? cell.regions.map(({ id }) => id) : [-1];
  const passages = cell.dimension === 1 ? [{ edge: cell, isForward: true }] : uses;
  // Arrows fade on short edges, but each loop keeps one.
  const loops = cell.dimension === 2 ? cell.loops.map((loop) => loop.uses) : [passages];
  const longest = new Set(loops.flatMap((loop) => loop.toSorted((p, q) => q.edge.length - p.edge.length).slice(0, 1)));
  for (const passage of passages) {
    const { edge, isForward } = passage;
    const path = (isForward ? edge.path : edge.path.toReversed()).map((point) => intoFrame(point, frame));
    const number = firstsOf(model)[1] + edge.id;
    const along = ARROW_PLACE * (path.length - 1);
    const [start, end] = path.slice(Math.floor(along));
    const place = start.map((value, axis) => value + (along % 1) * (end[axis] - value));
    const ahead = place.map((value, axis) => value + end[axis] - start[axis]);
    for (const region of regions) {
      for (let i = 1; i < path.length; i++)
        outline
          .corner(path[i - 1])
          .corner(path[i])
          .element(number, region);
      arrows
        .corner(place)
        .corner(ahead)
        .element(number, region, longest.has(passage) ? SPARSE : edge.length / frame.radius);
    }
  }
  return { outline: outline.finish(), arrows: arrows.finish() };
}

import { CellwiseError } from "../../errors.js";
import { Arc } from "../../geometry/curved/curves.js";
import { settle, stepAlong } from "../../geometry/curved/settle.js";
import { type Support, type Surface, distanceTo } from "../../geometry/curved/shapes.js";
import { Plane, Revolution } from "../../geometry/curved/surfaces.js";
import {
  type Frame,
  IDENTITY,
  ORIGIN,
  type Point,
  along,
  between,
  columnOf,
  cross,
  distance,
  dot,
  minus,
  movedTo,
  noiseOf,
  plus,
  times,
  unit,
} from "../../geometry/curved/vectors.js";
import { handedness } from "../../geometry/transform.js";
import { cornersOf } from "../../geometry/simplices.js";
import type { Body } from "../../topology/body.js";
import type { Face } from "../../topology/cells.js";
import { invalidInput } from "../../topology/checks.js";
import { isAgainstSurface, supportOfFace } from "../../topology/curved/supports.js";
import { Model } from "../../topology/model.js";
import { type Placer, eased } from "./ease.js";
import { ShapeMesh } from "./mesh.js";

export const tooThick = (): CellwiseError =>
  invalidInput(
    "thickness",
    "is too great: the cavity would lose a face or an edge of the solid; subtract a cavity of your own",
  );

/** A face's surface, moved into the material. */
interface Offset extends Support<Surface> {
  readonly depth: number;
  readonly inward: (point: Point) => Point;
}

/** Whether a frame keeps lengths. In any other, a circle is an ellipse, and its offset no ellipse. */
const isRigid = (frame: Frame): boolean =>
  [0, 1, 2].every((i) =>
    [0, 1, 2].every((j) => Math.abs(dot(columnOf(frame, i), columnOf(frame, j)) - Number(i === j)) < 1e-9),
  );

function offsetOf(body: Body, face: Face, depth: number): Offset {
  const support = supportOfFace(body, face);
  const shape = support?.shape;
  if (shape instanceof Plane) {
    const inward = times(shape.normalAt(), -1);
    return {
      shape: new Plane(movedTo(shape.frame, along(columnOf(shape.frame, 3), inward, depth))),
      chord: 0,
      depth,
      inward: () => inward,
    };
  }
  const isRound = shape instanceof Revolution && shape.definition.kind !== "revolution" && isRigid(shape.frame);
  if (!support || !isRound)
    throw new CellwiseError("unsupported", "only flat faces, cylinders, cones, spheres and tori can be given walls");
  const sense = isAgainstSurface(body, face, shape) ? 1 : -1;
  // A meridian's normal is on its right, and a mirroring frame turns the surface's over.
  const step = sense * depth * handedness(shape.frame);
  const { meridian } = shape;
  const shift = times(unit(cross(meridian.derivativeAt(0), [0, 0, 1])), step);
  const [r, rim] =
    meridian instanceof Arc
      ? [meridian.radius, meridian.radius + step]
      : [Math.max(...meridian.range.map((t) => meridian.pointAt(t)[0])), 0];
  if (meridian instanceof Arc ? rim <= 0 : r + shift[0] <= 0) throw tooThick();
  const moved =
    meridian instanceof Arc
      ? new Arc(meridian.frame, rim, meridian.range)
      : meridian.transformed(movedTo(IDENTITY, shift));
  const inward = (point: Point): Point => times(shape.normalAt(...shape.parametersOf(point)), sense);
  return {
    ...support,
    shape: Revolution.of(shape.frame, moved),
    chord: support.chord * (1 + depth / r),
    depth,
    inward,
  };
}

function moveOnto(offsets: readonly Offset[], position: Point, thickness: number, push = ORIGIN): Point {
  const step = stepAlong(
    offsets.map(({ inward }) => inward(position)),
    offsets.map(({ depth }) => depth),
  );
  const surfaces = offsets.map(({ shape }) => shape);
  const { point, gap } = settle(surfaces, plus(plus(position, step), push), Infinity);
  if (gap <= 100 * noiseOf([position, point]) + 1e-12 * thickness) return point;
  throw new CellwiseError(
    "unsupported",
    `the walls of the faces around (${position.join(", ")}) do not meet in one point`,
  );
}

/** Where each point goes when all the faces around it have moved. */
function movePoints({ carrier, labels }: Body, offsets: readonly Offset[], thickness: number): Point[] {
  const around = Array.from({ length: carrier.usedPoints }, () => new Set<Offset>());
  carrier.triangles.forEach((point, at) => around[point].add(offsets[labels.faceOfTriangle[Math.floor(at / 3)]]));
  return around.map((set, point) => {
    const [own, position] = [[...set], carrier.points.position(point)];
    const [{ shape }] = own;
    if (
      own.length === 1 &&
      shape instanceof Revolution &&
      shape.definition.kind === "cone" &&
      !carrier.smoothPoints.has(point)
    ) {
      const { radius, topRadius, height } = shape.definition;
      return shape.pointAt(0, (height * radius) / (radius - topRadius));
    }
    return moveOnto(own, position, thickness);
  });
}

const isFlat = (body: Body, face: Face): boolean => supportOfFace(body, face)?.shape instanceof Plane;

/** The solid on the moved points; undefined if it has other cells than the given one, as where a face has folded. */
function solidOn(body: Body, offsets: readonly Offset[], moved: readonly Point[]): Model | undefined {
  const { carrier, labels, cells } = body;
  for (const { id, path } of cells.edges) {
    const chain = labels.pointsOfEdge(id).map((point) => moved[point]);
    if (chain.slice(1).reduce((sum, to, i) => sum + dot(minus(to, chain[i]), minus(path[i + 1], path[i])), 0) <= 0)
      return undefined;
  }
  const mesh = new ShapeMesh();
  const add = (point: number): number => mesh.addPoint(moved[point], !carrier.smoothPoints.has(point));
  for (const face of cells.faces) {
    if (isFlat(body, face)) {
      const rings = face.loops.map(({ uses }) =>
        uses.flatMap(({ edge, isForward }) =>
          (isForward ? labels.pointsOfEdge(edge.id) : labels.pointsOfEdge(edge.id).reverse()).slice(1).map(add),
        ),
      );
      mesh.addPolygon(rings);
      continue;
    }
    const { shape, chord, steps } = offsets[face.id];
    const middles = body.trianglesOf(face.id).flatMap((t) => {
      const [a, b, c] = cornersOf(carrier, t).map((point) => moved[point]);
      return [between(a, b, 0.5), between(b, c, 0.5), between(c, a, 0.5), between(a, between(b, c, 0.5), 2 / 3)];
    });
    // An edge that slides outward stretches the facets beside it.
    const sag = middles.reduce((most, middle) => Math.max(most, distanceTo(shape, middle)), chord);
    const inner = mesh.addFace({ shape, chord: sag, steps });
    for (const t of body.trianglesOf(face.id)) {
      const [a, b, c] = cornersOf(carrier, t).map(add);
      if (labels.isReversed[t]) mesh.addTriangle(a, c, b, inner);
      else mesh.addTriangle(a, b, c, inner);
    }
  }
  const cavity = mesh.close();
  if (Array.isArray(cavity)) return undefined;
  const model = new Model(cavity, []);
  const kinds = ["vertices", "edges", "faces", "regions"] as const;
  return kinds.every((kind) => model.cells[kind].length === cells[kind].length) ? model : undefined;
}

/** The space that walls of a thickness leave within a solid. */
export function cavityOf(body: Body, thickness: number, open: readonly Point[]): Model {
  const { carrier, cells } = body;
  const looks = (face: Face, direction: Point): boolean =>
    isFlat(body, face) && distance(face.normal, unit(direction)) < 1e-9;
  const unused = open.findIndex((direction) => !cells.faces.some((face) => looks(face, direction)));
  if (unused >= 0) throw invalidInput(`open[${unused}]`, "no flat face looks that way");
  const offsets = cells.faces.map((face) =>
    offsetOf(body, face, open.some((direction) => looks(face, direction)) ? 0 : thickness),
  );
  const moved = movePoints(body, offsets, thickness);
  const place: Placer = (point, faces, push) =>
    moveOnto(
      faces.map(({ id }) => offsets[id]),
      carrier.points.position(point),
      thickness,
      push,
    );
  const cavity = solidOn(body, offsets, moved) ?? solidOn(body, offsets, eased(body, moved, place));
  if (cavity === undefined) throw tooThick();
  return cavity;
}

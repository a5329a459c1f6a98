import { difference } from "../boolean/operators.js";
import { CellwiseError, blaming } from "../errors.js";
import { Arc } from "../geometry/curved/curves.js";
import { settle, stepAlong } from "../geometry/curved/settle.js";
import type { Support, Surface } from "../geometry/curved/shapes.js";
import { Plane, Revolution } from "../geometry/curved/surfaces.js";
import {
  type Frame,
  IDENTITY,
  type Point,
  along,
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
} from "../geometry/curved/vectors.js";
import { handedness } from "../geometry/transform.js";
import { cornersOf } from "../geometry/simplices.js";
import type { Body } from "../topology/body.js";
import { type Carrier, hasInnerStructure } from "../topology/carrier.js";
import type { Face } from "../topology/cells.js";
import { checkKeys, invalidInput } from "../topology/checks.js";
import { readEach, readPositive } from "../topology/curved/read-definitions.js";
import { isAgainstSurface, supportOfFace } from "../topology/curved/supports.js";
import { lineageOf } from "../topology/lineage.js";
import { Model, readModelArgument } from "../topology/model.js";
import { ShapeMesh } from "./build/mesh.js";
import { type Coordinates, readDirection } from "./paths.js";

/** How `hollow` thins a solid. */
export interface HollowShape {
  /** That of the walls. */
  readonly thickness: number;
  /** The flat faces that look in these directions get no wall, which leaves openings. */
  readonly open?: readonly Coordinates[];
}

const tooThick = (): CellwiseError =>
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
    const start = plus(
      position,
      stepAlong(
        own.map(({ inward }) => inward(position)),
        own.map(({ depth }) => depth),
      ),
    );
    const { point: moved, gap } = settle(
      own.map((offset) => offset.shape),
      start,
      Infinity,
    );
    if (gap <= 100 * noiseOf([position, moved]) + 1e-12 * thickness) return moved;
    throw new CellwiseError(
      "unsupported",
      `the walls of the faces around (${position.join(", ")}) do not meet in one point`,
    );
  });
}

function cavityOf(body: Body, thickness: number, open: readonly Point[]): Carrier {
  const { carrier, labels, cells } = body;
  const isFlat = (face: Face): boolean => supportOfFace(body, face)?.shape instanceof Plane;
  const looks = (face: Face, direction: Point): boolean =>
    isFlat(face) && distance(face.normal, unit(direction)) < 1e-9;
  const unused = open.findIndex((direction) => !cells.faces.some((face) => looks(face, direction)));
  if (unused >= 0) throw invalidInput(`open[${unused}]`, "no flat face looks that way");
  const offsets = cells.faces.map((face) =>
    offsetOf(body, face, open.some((direction) => looks(face, direction)) ? 0 : thickness),
  );
  const moved = movePoints(body, offsets, thickness);
  for (const { id, path } of cells.edges) {
    const chain = labels.pointsOfEdge(id).map((point) => moved[point]);
    if (chain.slice(1).reduce((sum, to, i) => sum + dot(minus(to, chain[i]), minus(path[i + 1], path[i])), 0) <= 0)
      throw tooThick();
  }
  const mesh = new ShapeMesh();
  const add = (point: number): number => mesh.addPoint(moved[point], !carrier.smoothPoints.has(point));
  for (const face of cells.faces) {
    if (isFlat(face)) {
      const rings = face.loops.map(({ uses }) =>
        uses.flatMap(({ edge, isForward }) =>
          (isForward ? labels.pointsOfEdge(edge.id) : labels.pointsOfEdge(edge.id).reverse()).slice(1).map(add),
        ),
      );
      mesh.addPolygon(rings);
      continue;
    }
    const { shape, chord, steps } = offsets[face.id];
    const inner = mesh.addFace({ shape, chord, steps });
    for (const t of body.trianglesOf(face.id)) {
      const [a, b, c] = cornersOf(carrier, t).map(add);
      if (labels.isReversed[t]) mesh.addTriangle(a, c, b, inner);
      else mesh.addTriangle(a, b, c, inner);
    }
  }
  const cavity = mesh.close();
  if (Array.isArray(cavity)) throw tooThick();
  return cavity;
}

function hollowing(thickness: number, open: readonly Point[]): (inputs: Model[]) => Model {
  return ([solid]) => hollow(solid, { thickness, open });
}

/**
 * A solid with only walls of one thickness left, around a cavity of its own shape.
 *
 * @example
 * const cup = hollow(cylinder({ radius: 4, from: [0, 0, 0], to: [0, 0, 9] }), { thickness: 0.3, open: [[0, 0, 1]] });
 */
export function hollow(solid: Model, shape: HollowShape): Model {
  const { body, carrier, name } = readModelArgument(solid, "solid");
  return blaming(name, () => {
    checkKeys(shape, ["thickness", "open"], "a hollow", "invalid-input");
    const thickness = readPositive(shape.thickness, "thickness");
    const open = readEach(shape.open ?? [], "open", 0, readDirection);
    const { cells, sheetArea, wireLength, isolatedPoints } = solid.summary();
    if (cells.regions === 0 || sheetArea + wireLength + isolatedPoints > 0 || hasInnerStructure(carrier))
      throw new CellwiseError("not-a-solid", "only a solid without walls, sheets, wires or points can be hollowed");
    const cavity = new Model(cavityOf(body, thickness, open), []);
    const bare = new Model(body, solid.warnings, name, {
      unit: solid.unit,
      ancestors: solid.ancestors,
      groupHandles: solid.groupHandles,
    });
    const isAlike = Object.values(cavity.summary().cells).join() === Object.values(cells).join();
    if (!isAlike || !difference([cavity, bare], { regularize: true }).isEmpty) throw tooThick();
    const result = difference([bare, cavity]);
    const { origin, unit: declared, ancestors } = result;
    return new Model(result.body, result.warnings, undefined, {
      origin,
      unit: declared,
      ancestors,
      lineage: lineageOf([solid], hollowing(thickness, open)),
    });
  });
}

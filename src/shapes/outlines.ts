import type { OperandOptions } from "../boolean/operands.js";
import { IDENTITY } from "../geometry/curved/vectors.js";
import { readVector } from "../topology/checks.js";
import type { Model } from "../topology/model.js";
import type { Divider } from "./build/divider.js";
import { type Chord, makeShape } from "./build/make-shape.js";
import { ShapeMesh } from "./build/mesh.js";
import { type Piece, type PieceCut, addCurveSite, chainPoints, cutCurve, isLoop, isStraight } from "./build/pieces.js";
import { checkArea, readArea } from "./build/profile.js";
import { type Path, readPath } from "./paths.js";

/** Cuts a chain and adds its points, less its very last, and its true curves. */
function addChain(mesh: ShapeMesh, divider: Divider, pieces: readonly Piece[]): { points: number[]; cuts: PieceCut[] } {
  const cuts = pieces.map((piece) => {
    const cut = cutCurve(divider, piece, divider.chord);
    addCurveSite(divider, piece.curve, cut, IDENTITY);
    if (!isStraight(piece)) mesh.guides.push({ shape: piece.curve, chord: cut.sag });
    return cut;
  });
  return { points: chainPoints(pieces, cuts).map(({ point, isJoint }) => mesh.addPoint(point, isJoint)), cuts };
}

/** The shape of a `curve`. */
export interface CurveShape extends Chord {
  readonly path: Path;
}

/**
 * A wire of lines, arcs and NURBS curves, with one edge for each.
 *
 * @example
 * const hook = curve({ path: [[0, 0, 5], { arc: { from: [0, 0, 0], through: [1, 0, -1], to: [2, 0, 0] } }] });
 */
export function curve(shape: CurveShape, options: OperandOptions = {}): Model {
  return makeShape("a curve", shape, ["path", "chord"], options, () => {
    const pieces = readPath(shape.path, "path");
    return (divider) => {
      const mesh = new ShapeMesh();
      const { points } = addChain(mesh, divider, pieces);
      return mesh.toWire([...points, isLoop(pieces) ? points[0] : mesh.addPoint(pieces[pieces.length - 1].end, true)]);
    };
  });
}

/** The shape of a `planarFace`. */
export interface PlanarFaceShape extends Chord {
  /** A path in any one plane, which is closed for you. */
  readonly outline: Path;
  readonly holes?: readonly Path[];
}

/**
 * A flat sheet whose borders may be curved.
 *
 * @example
 * const disc = planarFace({ outline: { circle: { radius: 1, normal: [1, 0, 0] } } });
 */
export function planarFace(shape: PlanarFaceShape, options: OperandOptions = {}): Model {
  return makeShape("a planar face", shape, ["outline", "holes", "chord"], options, () => {
    const area = readArea(shape.outline, shape.holes, "outline", readVector);
    return (divider) => {
      const mesh = new ShapeMesh();
      const chains = area.chains.map((chain) => addChain(mesh, divider, chain));
      checkArea(
        area,
        chains.flatMap(({ cuts }) => cuts),
      );
      mesh.addPolygon(chains.map(({ points }) => points));
      return mesh.toSheet();
    };
  });
}

// True curves and surfaces as plain data. Angles are in degrees; a frame is an affine map of 16 numbers, column-major.
import type { Frame, Point } from "./vectors.js";

/** A NURBS curve over the parameters 0 to 1. Its knots are clamped: it runs from its first point to its last. */
export interface NurbsCurveDefinition {
  readonly kind: "nurbs";
  readonly degree: number;
  readonly knots: readonly number[];
  readonly points: readonly Point[];
  readonly weights: readonly number[];
}

/** The true shape of an edge. An arc lies in its frame's xy plane, about the origin, with angles from x. */
export type CurveDefinition =
  | { readonly kind: "line"; readonly from: Point; readonly to: Point }
  | {
      readonly kind: "arc";
      readonly frame: Frame;
      readonly radius: number;
      readonly start: number;
      readonly end: number;
    }
  | NurbsCurveDefinition;

/** A NURBS surface over the unit square, with clamped knots. `points[i][j]` is the i-th along u and the j-th along v. */
export interface NurbsSurfaceDefinition {
  readonly kind: "nurbs";
  readonly degrees: readonly [number, number];
  readonly knots: readonly [readonly number[], readonly number[]];
  readonly points: readonly (readonly Point[])[];
  readonly weights: readonly (readonly number[])[];
}

/** A surface about its frame's z axis. Its u is the angle from x. */
export type RevolutionDefinition = { readonly frame: Frame } & (
  | /** v is z. */
    { readonly kind: "cylinder"; readonly radius: number; readonly height: number }
    /** v is z; `radius` is that at z = 0 and `topRadius` that at `height`. */
  | { readonly kind: "cone"; readonly radius: number; readonly topRadius: number; readonly height: number }
  /** v is the latitude. */
  | { readonly kind: "sphere"; readonly radius: number }
  /** v is the angle about the tube, from its outer equator upward. */
  | { readonly kind: "torus"; readonly radius: number; readonly tubeRadius: number }
  /** The profile's points are (r, z, 0), and v is its parameter. */
  | { readonly kind: "revolution"; readonly profile: NurbsCurveDefinition }
);

/** The true shape of a face. */
export type SurfaceDefinition =
  /** u and v are its frame's x and y. */
  | { readonly kind: "plane"; readonly frame: Frame }
  | RevolutionDefinition
  /** The profile lies in the frame's xy plane; u is its parameter and v is z. */
  | { readonly kind: "extrusion"; readonly frame: Frame; readonly profile: NurbsCurveDefinition }
  | NurbsSurfaceDefinition;

// Planes, and the surfaces that a curve sweeps as it slides or turns.
import type { Vector } from "../point-table.js";
import { sinCosOfDegrees } from "../transform.js";
import { Arc, Line, angleNear } from "./curves.js";
import type { NurbsCurveDefinition, RevolutionDefinition, SurfaceDefinition } from "./definitions.js";
import type { Curve, Parameters, Range, Surface } from "./shapes.js";
import {
  type Frame,
  IDENTITY,
  NOISE,
  ORIGIN,
  type Point,
  columnOf,
  cross,
  degreesOf,
  distance,
  inverse,
  length,
  mapDirection,
  mapPoint,
  movedTo,
  noiseOf,
  product,
  unit,
} from "./vectors.js";

const UP: Point = [0, 0, 1];

/** A surface that is simple in the coordinates of a frame. */
abstract class Framed {
  readonly dimension = 2;
  private toLocal: Frame | undefined;

  constructor(readonly frame: Frame) {}

  protected local(point: Point): Vector {
    return mapPoint((this.toLocal ??= inverse(this.frame)), point);
  }

  protected normalTo(du: Point, dv: Point): Vector {
    return unit(cross(unit(mapDirection(this.frame, du)), unit(mapDirection(this.frame, dv))));
  }
}

function periodOf(curve: Curve): number {
  if (curve instanceof Arc) return 360;
  const ends = curve.range.map((t) => curve.pointAt(t));
  return distance(ends[0], ends[1]) <= noiseOf(ends) ? 1 : 0;
}

export class Plane extends Framed implements Surface {
  readonly ranges: readonly [Range, Range] = [
    [0, 1],
    [0, 1],
  ];
  readonly periods: Range = [0, 0];

  get definition(): SurfaceDefinition {
    return { kind: "plane", frame: this.frame };
  }

  pointAt(u: number, v: number): Vector {
    return mapPoint(this.frame, [u, v, 0]);
  }

  normalAt(): Vector {
    return this.normalTo([1, 0, 0], [0, 1, 0]);
  }

  parametersOf(point: Point): Parameters {
    const [x, y] = this.local(point);
    return [x, y];
  }

  transformed(matrix: Frame): Plane {
    return new Plane(product(matrix, this.frame));
  }
}

export class Extrusion extends Framed implements Surface {
  readonly ranges: readonly [Range, Range];
  readonly periods: Range;

  /** @param profile a NURBS in the frame's xy plane */
  constructor(
    frame: Frame,
    private readonly profile: Curve,
  ) {
    super(frame);
    this.ranges = [profile.range, [0, 1]];
    this.periods = [periodOf(profile), 0];
  }

  get definition(): SurfaceDefinition {
    return { kind: "extrusion", frame: this.frame, profile: this.profile.definition as NurbsCurveDefinition };
  }

  pointAt(u: number, v: number): Vector {
    const [x, y] = this.profile.pointAt(u);
    return mapPoint(this.frame, [x, y, v]);
  }

  normalAt(u: number): Vector {
    return this.normalTo(this.profile.derivativeAt(u), UP);
  }

  parametersOf(point: Point): Parameters {
    const [x, y, z] = this.local(point);
    return [this.profile.parameterOf([x, y, 0]), z];
  }

  transformed(matrix: Frame): Extrusion {
    return new Extrusion(product(matrix, this.frame), this.profile);
  }
}

type Quadric = Exclude<RevolutionDefinition, { kind: "revolution" }>;

function meridianOf(shape: Quadric): Curve {
  if (shape.kind === "sphere") return new Arc(IDENTITY, shape.radius, [-90, 90]);
  if (shape.kind === "torus") return new Arc(movedTo(IDENTITY, [shape.radius, 0, 0]), shape.tubeRadius, [0, 360]);
  const top = shape.kind === "cone" ? shape.topRadius : shape.radius;
  return new Line([shape.radius, 0, 0], [top, shape.height, 0], shape.height);
}

/** The same surface with its frame's scale moved into its sizes, so that a radius is one in the model's units. */
function inUnitFrame(shape: Quadric): Quadric {
  const scale = length(columnOf(shape.frame, 0));
  if (Math.abs(scale - 1) <= NOISE) return shape;
  const sizes = Object.entries(shape).map(([key, value]) => [key, typeof value === "number" ? value * scale : value]);
  return { ...(Object.fromEntries(sizes) as Quadric), frame: shape.frame.map((x, i) => (i < 12 ? x / scale : x)) };
}

export class Revolution extends Framed implements Surface {
  readonly ranges: readonly [Range, Range];
  readonly periods: Range;

  /** @param meridian with points (r, z, 0) */
  private constructor(
    readonly definition: RevolutionDefinition,
    readonly meridian: Curve,
  ) {
    super(definition.frame);
    const isSpindle = definition.kind === "torus" && definition.radius < definition.tubeRadius;
    // Only the part of a tube that stays off the axis is on the surface.
    const reach = isSpindle
      ? degreesOf(Math.sqrt(definition.tubeRadius ** 2 - definition.radius ** 2), -definition.radius)
      : 0;
    this.ranges = [[0, 360], isSpindle ? [-reach, reach] : meridian.range];
    this.periods = [360, isSpindle || definition.kind === "sphere" ? 0 : periodOf(meridian)];
  }

  static ofQuadric(shape: Quadric): Revolution {
    return new Revolution(shape, meridianOf(shape));
  }

  /** The surface of a curve of points (r, z, 0) about a frame's z axis. A line must not be square to the axis. */
  static of(frame: Frame, meridian: Curve): Revolution {
    const raised = (z: number): Frame => movedTo(frame, mapPoint(frame, [0, 0, z]));
    if (meridian instanceof Line) {
      const [[radius, bottom], [topRadius, top]] = [meridian.from, meridian.to].sort((a, b) => a[1] - b[1]);
      const sizes = { frame: raised(bottom), radius, height: top - bottom };
      const isCylinder = Math.abs(radius - topRadius) <= NOISE * radius;
      return Revolution.ofQuadric(
        inUnitFrame(isCylinder ? { kind: "cylinder", ...sizes } : { kind: "cone", ...sizes, topRadius }),
      );
    }
    if (meridian instanceof Arc) {
      const [r, z] = mapPoint(meridian.frame, ORIGIN);
      const radius = meridian.radius * length(columnOf(meridian.frame, 0));
      const shape: Quadric =
        Math.abs(r) <= NOISE * radius
          ? { kind: "sphere", frame: raised(z), radius }
          : { kind: "torus", frame: raised(z), radius: r, tubeRadius: radius };
      return Revolution.ofQuadric(inUnitFrame(shape));
    }
    return new Revolution(
      { kind: "revolution", frame, profile: meridian.definition as NurbsCurveDefinition },
      meridian,
    );
  }

  pointAt(u: number, v: number): Vector {
    const [sin, cos] = sinCosOfDegrees(u);
    const [r, z] = this.meridian.pointAt(v);
    return mapPoint(this.frame, [r * cos, r * sin, z]);
  }

  normalAt(u: number, v: number): Vector {
    const [sin, cos] = sinCosOfDegrees(u);
    const [dr, dz] = this.meridian.derivativeAt(v);
    return this.normalTo([-sin, cos, 0], [dr * cos, dr * sin, dz]);
  }

  parametersOf(point: Point): Parameters {
    const [x, y, z] = this.local(point);
    const v = this.meridian.parameterOf([Math.hypot(x, y), z, 0]);
    return [angleNear(degreesOf(y, x), 180), this.meridian instanceof Arc && !this.periods[1] ? angleNear(v, 0) : v];
  }

  transformed(matrix: Frame): Revolution {
    const moved = { ...this.definition, frame: product(matrix, this.frame) };
    return moved.kind === "revolution"
      ? new Revolution(moved, this.meridian)
      : Revolution.ofQuadric(inUnitFrame(moved));
  }
}

import type { Vector } from "../point-table.js";
import { sinCosOfDegrees } from "../transform.js";
import type { CurveDefinition } from "./definitions.js";
import type { Curve, Range } from "./shapes.js";
import {
  type Frame,
  type Point,
  RADIANS,
  between,
  degreesOf,
  dot,
  inverse,
  mapDirection,
  mapPoint,
  minus,
  product,
  times,
} from "./vectors.js";

export class Line implements Curve {
  readonly dimension = 1;
  readonly range: Range;

  /** @param span the parameter of its end */
  constructor(
    readonly from: Point,
    readonly to: Point,
    private readonly span = 1,
  ) {
    this.range = [0, span];
  }

  get definition(): CurveDefinition {
    return { kind: "line", from: this.from, to: this.to };
  }

  pointAt(t: number): Vector {
    return t === this.span ? [...this.to] : between(this.from, this.to, t / this.span);
  }

  derivativeAt(): Vector {
    return times(minus(this.to, this.from), 1 / this.span);
  }

  parameterOf(point: Point): number {
    const step = this.derivativeAt();
    return dot(minus(point, this.from), step) / dot(step, step);
  }

  transformed(matrix: Frame): Line {
    return new Line(mapPoint(matrix, this.from), mapPoint(matrix, this.to), this.span);
  }

  reversed(): Line {
    return new Line(this.to, this.from, this.span);
  }
}

/** The same angle, within half a turn of another. */
export const angleNear = (angle: number, other: number): number => angle - 360 * Math.round((angle - other) / 360);

/** Part of a circle in a frame's xy plane; of an ellipse, if the frame stretches. Its parameter is the angle. */
export class Arc implements Curve {
  readonly dimension = 1;
  private toLocal: Frame | undefined;

  constructor(
    readonly frame: Frame,
    readonly radius: number,
    readonly range: Range,
  ) {}

  get definition(): CurveDefinition {
    return { kind: "arc", frame: this.frame, radius: this.radius, start: this.range[0], end: this.range[1] };
  }

  pointAt(angle: number): Vector {
    const [sin, cos] = sinCosOfDegrees(angle);
    return mapPoint(this.frame, [this.radius * cos, this.radius * sin, 0]);
  }

  derivativeAt(angle: number): Vector {
    const [sin, cos] = sinCosOfDegrees(angle);
    return mapDirection(this.frame, times([-sin, cos, 0], this.radius * RADIANS));
  }

  parameterOf(point: Point): number {
    const [x, y] = mapPoint((this.toLocal ??= inverse(this.frame)), point);
    return angleNear(degreesOf(y, x), (this.range[0] + this.range[1]) / 2);
  }

  transformed(matrix: Frame): Arc {
    return new Arc(product(matrix, this.frame), this.radius, this.range);
  }

  reversed(): Arc {
    return new Arc(this.frame, this.radius, [this.range[1], this.range[0]]);
  }
}

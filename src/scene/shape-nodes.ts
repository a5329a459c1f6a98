import { type OperandOptions, points, sheet, solid, wire } from "../boolean/operands.js";
import { sketch } from "../edit/sketch.js";
import * as shapes from "../shapes/index.js";
import type { Model } from "../topology/model.js";
import {
  BOOLEAN,
  type Fields,
  NUMBER,
  NUMBERS,
  PATH,
  PLANE_PATH,
  PLANE_POINT,
  POINT,
  type Rule,
  WHOLE,
  list,
  record,
} from "./grammar.js";

/** What the nodes above a shape have set for it. */
export interface Inherited {
  readonly tolerance: number | undefined;
  readonly chord: number | undefined;
}

/** A node that has no other within it. */
export interface ShapeNode {
  readonly rule: Rule;
  /** @param body has passed the rule */
  readonly make: (body: unknown, options: OperandOptions, inherited: Inherited) => Model;
}

type Maker = (body: never, options: OperandOptions) => Model;

const flat = (make: Maker, rule: Rule): ShapeNode => ({ rule, make: (body, options) => make(body as never, options) });

function curved(make: Maker, required: Fields, optional: Fields = {}): ShapeNode {
  return {
    rule: record(required, { ...optional, chord: NUMBER }),
    make(body, options, { chord }) {
      const own = body as shapes.ChordOrSegments;
      return make((own.segments === undefined ? { ...own, chord: own.chord ?? chord } : own) as never, options);
    },
  };
}

const POINTS = list("points", POINT);
const PATHS = list("paths", PATH);
const POLYGONS = record({ vertices: POINTS, faces: list("faces", list("vertex indices", WHOLE)) });
const AXIS = { radius: NUMBER, from: POINT, to: POINT };
const PROFILE = { profile: PLANE_PATH };
const SWEPT = { holes: list("paths", PLANE_PATH), open: BOOLEAN };
const STEPPED = { ...SWEPT, segments: WHOLE };
const ROWS = list("lists of numbers", NUMBERS);

/** By the key that names each. Its value is the first argument of the function of that name. */
export const SHAPE_NODES: Readonly<Record<string, ShapeNode>> = {
  solid: { rule: POLYGONS, make: (body, options, { tolerance }) => solid(body as never, { ...options, tolerance }) },
  sheet: flat(sheet, POLYGONS),
  wire: flat(wire, POINTS),
  points: flat(points, POINTS),
  sketch: flat(sketch, list("polylines", list("points", PLANE_POINT))),
  box: flat(shapes.box, record({ min: POINT, max: POINT })),
  prism: flat(shapes.prism, record({ base: POINTS, offset: POINT })),
  pyramid: flat(shapes.pyramid, record({ base: POINTS, apex: POINT })),
  frustum: flat(shapes.frustum, record({ base: POINTS, apex: POINT, scale: NUMBER })),
  cylinder: curved(shapes.cylinder, AXIS, { segments: WHOLE }),
  cone: curved(shapes.cone, AXIS, { topRadius: NUMBER, segments: WHOLE }),
  sphere: curved(shapes.sphere, { radius: NUMBER }, { center: POINT }),
  torus: curved(shapes.torus, { radius: NUMBER, tubeRadius: NUMBER }, { center: POINT, axis: POINT }),
  extrude: curved(
    shapes.extrude,
    { ...PROFILE, height: NUMBER },
    { ...STEPPED, scale: NUMBER, twist: NUMBER, shift: PLANE_POINT },
  ),
  revolve: curved(shapes.revolve, PROFILE, { ...STEPPED, angle: NUMBER }),
  helix: curved(shapes.helix, { ...PROFILE, pitch: NUMBER, turns: NUMBER }, STEPPED),
  sweep: curved(shapes.sweep, { ...PROFILE, path: PATH }, { ...SWEPT, up: POINT }),
  loft: curved(shapes.loft, { sections: PATHS }, { ruled: BOOLEAN, open: BOOLEAN }),
  curve: curved(shapes.curve, { path: PATH }),
  planarFace: curved(shapes.planarFace, { outline: PATH }, { holes: PATHS }),
  nurbs: curved(
    shapes.nurbs,
    { points: list("rows of points", POINTS) },
    { degrees: list("degrees", WHOLE), knots: ROWS, weights: ROWS },
  ),
  bilinear: curved(shapes.bilinear, { corners: POINTS }),
  coons: curved(shapes.coons, { sides: PATHS }),
  threeSided: curved(shapes.threeSided, { sides: PATHS }),
  gordon: curved(shapes.gordon, { along: PATHS, across: PATHS }),
};

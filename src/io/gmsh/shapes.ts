/** The shape of an element. Its corners are its first nodes, whatever its order. */
export interface Shape {
  readonly name:
    "points" | "lines" | "triangles" | "quadrilaterals" | "tetrahedra" | "hexahedra" | "prisms" | "pyramids";
  readonly dimension: number;
  readonly corners: number;
  /** Of a volume element: its faces, counter-clockwise from outside. */
  readonly faces: readonly (readonly number[])[];
}

function shape(name: Shape["name"], dimension: number, corners: number, faces = ""): Shape {
  return { name, dimension, corners, faces: faces.match(/\d+/g)?.map((face) => Array.from(face, Number)) ?? [] };
}

/** Each shape with Gmsh's types for it, and the number of nodes of each type. */
const FAMILIES: [Shape, Record<number, number>][] = [
  [shape("points", 0, 1), { 15: 1 }],
  [shape("lines", 1, 2), { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6 }],
  [shape("triangles", 2, 3), { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 }],
  [shape("quadrilaterals", 2, 4), { 3: 4, 10: 9, 16: 8, 36: 16, 37: 25, 38: 36, 39: 12, 40: 16, 41: 20 }],
  [shape("tetrahedra", 3, 4, "021 013 123 032"), { 4: 4, 11: 10, 29: 20, 30: 35, 31: 56 }],
  [shape("hexahedra", 3, 8, "0321 4567 0154 1265 2376 3047"), { 5: 8, 12: 27, 17: 20, 92: 64, 93: 125 }],
  [shape("prisms", 3, 6, "021 345 0143 1254 2035"), { 6: 6, 13: 18, 18: 15, 90: 40, 91: 75 }],
  [shape("pyramids", 3, 5, "0321 014 124 234 304"), { 7: 5, 14: 14, 19: 13, 118: 30, 119: 55 }],
];

export const ELEMENT_TYPES = new Map(
  FAMILIES.flatMap(([shape, types]) =>
    Object.entries(types).map(([type, nodes]) => [Number(type), { shape, nodes }] as const),
  ),
);

/** The types of the point, the line and the triangle of first order. */
export const SIMPLEX_TYPES = [15, 1, 2];

/** The volume of the element whose corners start at `at`; negative if it is inside out. */
export function signedVolume({ faces }: Shape, xyz: ArrayLike<number>, corners: readonly number[], at: number): number {
  const origin = 3 * corners[at];
  const offset = (corner: number, axis: number): number => xyz[3 * corners[at + corner] + axis] - xyz[origin + axis];
  let sum = 0;
  for (const face of faces) {
    for (let i = 2; i < face.length && face[0] !== 0; i++) {
      for (let axis = 0; axis < 3; axis++) {
        const u = (axis + 1) % 3,
          v = (axis + 2) % 3;
        sum +=
          offset(face[0], axis) *
          (offset(face[i - 1], u) * offset(face[i], v) - offset(face[i - 1], v) * offset(face[i], u));
      }
    }
  }
  return sum / 6;
}

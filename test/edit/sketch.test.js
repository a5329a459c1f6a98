import fc from "fast-check";
import { expect, test } from "vitest";
import { group, sketch, wire } from "../../src/index.js";
import { checked, counts, failure } from "../support/models.js";
import { integer, list, property } from "../support/random.js";
import { closed, rectangle } from "./support.js";

const square = closed(rectangle(0, 0, 4, 4));

test("a square with its diagonals has four faces, fronts up", () => {
  const model = sketch(
    [
      square,
      [
        [0, 0],
        [4, 4],
      ],
      [
        [4, 0],
        [0, 4],
      ],
    ],
    { attributes: { layer: 1 } },
  );
  expect(counts(model)).toEqual([5, 8, 4, 0]);
  expect(model.cells.faces.map(({ area, normal, attributes }) => [area, normal[2], attributes.layer])).toEqual(
    Array(4).fill([4, 1, 1]),
  );
});

test("islands are faces, and loose lines and points stay", () => {
  const model = sketch([
    square,
    closed(rectangle(1, 1, 2, 2)),
    [
      [3, 3],
      [6, 3],
    ],
    [[3, 1]],
    [[9, 9]],
  ]);
  expect(checked(model)).toMatchObject({
    cells: { vertices: 13, edges: 11, faces: 2 },
    sheetArea: 16,
    wireLength: 2,
    isolatedPoints: 1,
  });
});

test("rounding noise does not leave an area open", () => {
  const circle = Array.from({ length: 13 }, (_, i) => [Math.cos((i * Math.PI) / 6), Math.sin((i * Math.PI) / 6)]);
  expect(counts(sketch([circle]))).toEqual([12, 12, 1, 0]);
  expect(
    counts(
      sketch([
        closed(rectangle(0, 0, 0.1 + 0.2, 1)),
        [
          [0, 0.5],
          [0.3, 0.5],
        ],
      ]),
    ),
  ).toEqual([6, 7, 2, 0]);
});

test("nothing makes an empty model, and bad points are located", () => {
  expect(sketch([]).isEmpty).toBe(true);
  expect(
    failure(() =>
      sketch([
        square,
        [
          [0, 0],
          [1, NaN],
        ],
      ]),
    ).place,
  ).toBe("sketch[1][1][1]");
  expect(failure(() => sketch([[[0, 0, 1]]])).message).toBe("sketch[0][0]: must lie in z = 0");
  expect(failure(() => sketch([[]])).place).toBe("sketch[0]");
});

property(
  "each cycle of the lines gets one face",
  100,
  [list(list(fc.tuple(integer(0, 6), integer(0, 6)), 1, 6), 1, 4)],
  (polylines) => {
    const [components, cycles] = group(polylines.map((path) => wire(path.map(([x, y]) => [x, y, 0])))).summary().betti;
    const { cells, betti } = checked(sketch(polylines));
    expect(cells.faces).toBe(cycles);
    expect(betti.slice(1)).toEqual([0, 0]);
    expect(betti[0]).toBeLessThanOrEqual(components);
  },
);

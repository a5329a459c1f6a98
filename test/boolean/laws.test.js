import fc from "fast-check";
import { expect } from "vitest";
import * as cellwise from "../../src/index.js";
import { latticeSet, latticeSummary, operate } from "../support/lattice.js";
import { checked, expectSummary, signedVolume } from "../support/models.js";
import {
  build,
  buildOperand,
  integer,
  latticeBox,
  list,
  operand,
  property,
  real,
  shear,
  simplexOf,
  solidLatticeBox,
} from "../support/random.js";

const { difference, fragment, intersection, union, xor } = cellwise;
const operation = fc.constantFrom("union", "intersection", "difference", "xor");
const keep = fc.constantFrom("none", "own", "all");
const options = fc.record({ keep, regularize: fc.boolean(), tolerance: fc.constant(0) });
const minimal = { keep: "none", tolerance: 0 };
const looseSimplex = simplexOf(real);
const anyOperand = fc.oneof(operand, operand, list(looseSimplex, 1, 2));

const pointSet = ({ volume, boundaryArea, sheetArea, wireLength, isolatedPoints, betti }) => ({
  volume,
  boundaryArea,
  sheetArea,
  wireLength,
  isolatedPoints,
  betti,
});
const euler = ({ betti }) => betti[0] - betti[1] + betti[2];

property(
  "nested operations on boxes agree with counting on the lattice",
  60,
  [operation, operation, list(latticeBox, 2, 5), list(latticeBox, 1, 3), fc.boolean()],
  (inner, outer, first, second, regularize) => {
    const model = cellwise[outer](
      [
        cellwise[inner](
          first.map((shape) => build(shape)),
          minimal,
        ),
        ...second.map((shape) => build(shape)),
      ],
      { ...minimal, regularize },
    );
    const set = operate(outer, [operate(inner, first.map(latticeSet)), ...second.map(latticeSet)], regularize);
    expectSummary(checked(model), latticeSummary(set));
  },
);

property(
  "the Betti numbers of many pinched cubes agree with the lattice",
  30,
  [list(solidLatticeBox, 6, 12)],
  (boxes) => {
    const model = xor(
      boxes.map((shape) => build(shape)),
      { ...minimal, regularize: true },
    );
    expectSummary(checked(model), latticeSummary(operate("xor", boxes.map(latticeSet), true)));
  },
);

property(
  "union, intersection and xor commute",
  100,
  [fc.constantFrom(union, intersection, xor), anyOperand, anyOperand, options],
  (operator, p, q, chosen) => {
    const [a, b] = [buildOperand(p), buildOperand(q)];
    expectSummary(checked(operator([a, b], chosen)), checked(operator([b, a], chosen)));
  },
);

property(
  "union and intersection associate",
  60,
  [fc.constantFrom(union, intersection), anyOperand, anyOperand, anyOperand],
  (operator, ...shapes) => {
    const [a, b, c] = shapes.map((each) => buildOperand(each));
    const expected = checked(operator([a, b, c], minimal));
    expectSummary(checked(operator([operator([a, b], minimal), c], minimal)), expected);
    expectSummary(checked(operator([a, operator([b, c], minimal)], minimal)), expected);
  },
);

property("fragments associate", 40, [operand, operand, operand], (...shapes) => {
  const [a, b, c] = shapes.map((each) => buildOperand(each));
  expectSummary(
    checked(fragment([fragment([a, b], { tolerance: 0 }), c], { tolerance: 0 })),
    checked(buildOperand(shapes.flat())),
  );
});

property("A − A is empty, and A ∪ A and A ∩ A are A", 60, [anyOperand, keep], (shapes, kept) => {
  const a = buildOperand(shapes);
  const chosen = { keep: kept, tolerance: 0 };
  expect(difference([a, a], chosen).isEmpty).toBe(true);
  expect(xor([a, buildOperand(shapes)], chosen).isEmpty).toBe(true);
  const expected = checked(kept === "none" ? union([a], chosen) : a);
  expectSummary(checked(union([a, a], chosen)), expected);
  expectSummary(checked(intersection([a, buildOperand(shapes)], chosen)), expected);
});

property("volume and the Euler characteristic obey inclusion and exclusion", 100, [anyOperand, anyOperand], (p, q) => {
  const [a, b] = [buildOperand(p), buildOperand(q)];
  const [first, second, either, both, rest, odd] = [
    a,
    b,
    ...[union, intersection, difference, xor].map((operator) => operator([a, b], { tolerance: 0 })),
  ].map(checked);
  expect(either.volume + both.volume).toBeCloseTo(first.volume + second.volume, 9);
  expect(rest.volume).toBeCloseTo(first.volume - both.volume, 9);
  expect(odd.volume).toBeCloseTo(either.volume - both.volume, 9);
  expect(euler(either) + euler(both)).toBe(euler(first) + euler(second));
});

property(
  "area and length obey inclusion and exclusion",
  100,
  [fc.constantFrom(2, 3).chain((size) => list(list(simplexOf(integer(0, 2), fc.constant(size)), 1, 3), 2, 2))],
  (shapes) => {
    const [a, b] = shapes.map((each) => buildOperand(each));
    const measure = (model) => checked(model)[shapes[0][0].corners.length === 3 ? "sheetArea" : "wireLength"];
    expect(measure(union([a, b], minimal)) + measure(intersection([a, b], minimal))).toBeCloseTo(
      measure(a) + measure(b),
      9,
    );
  },
);

property("(A − B) ∪ (A ∩ B) is A again, cell for cell", 60, [anyOperand, anyOperand], (p, q) => {
  const [a, b] = [buildOperand(p), buildOperand(q)];
  expectSummary(
    checked(union([difference([a, b], minimal), intersection([a, b], minimal)], minimal)),
    checked(union([a], minimal)),
  );
});

property("keep changes the cells and never the point set", 80, [operation, anyOperand, anyOperand], (name, p, q) => {
  const operands = [buildOperand(p), buildOperand(q)];
  const [none, own, all] = ["none", "own", "all"].map((kept) => cellwise[name](operands, { keep: kept, tolerance: 0 }));
  for (const model of [own, all]) {
    expectSummary(checked(model), pointSet(checked(none)));
    expectSummary(checked(union([model], minimal)), none.summary());
    expect(signedVolume(union([model], { regularize: true }).toMesh({ walls: false }))).toBeCloseTo(
      none.summary().volume,
      9,
    );
  }
});

property(
  "integer shears change no cell and no volume",
  80,
  [operation, operand, operand, options, shear],
  (name, p, q, chosen, place) => {
    const { cells, volume, betti, isolatedPoints } = checked(
      cellwise[name]([buildOperand(p), buildOperand(q)], chosen),
    );
    expectSummary(checked(cellwise[name]([buildOperand(p, place), buildOperand(q, place)], chosen)), {
      cells,
      volume,
      betti,
      isolatedPoints,
    });
  },
);

property(
  "scaling by a power of two changes no cell",
  60,
  [operation, anyOperand, anyOperand, options, fc.constantFrom(-900, -300, -40, 30, 230)],
  (name, p, q, chosen, exponent) => {
    const place = (point) => point.map((value) => value * 2 ** exponent);
    const { cells, volume, betti } = checked(cellwise[name]([buildOperand(p), buildOperand(q)], chosen));
    expectSummary(checked(cellwise[name]([buildOperand(p, place), buildOperand(q, place)], chosen)), {
      cells,
      betti,
      volume: volume * 2 ** (3 * exponent),
    });
  },
);

property(
  "an exact affine map commutes with the operations",
  40,
  [operation, operand, operand, options, list(real, 12, 12)],
  (name, p, q, chosen, entries) => {
    const matrix = [0, 1, 2, 3].flatMap((column) => [
      ...entries.slice(3 * column, 3 * column + 3).map((value, row) => value + (row === column ? 4 : 0)),
      column === 3 ? 1 : 0,
    ]);
    const operands = [buildOperand(p), buildOperand(q)];
    expectSummary(
      checked(
        cellwise[name](
          operands.map((model) => model.transform(matrix)),
          chosen,
        ),
      ),
      checked(cellwise[name](operands, chosen).transform(matrix)),
    );
  },
);

property(
  "near misses of a few units in the last place give valid results",
  60,
  [operation, operand, operand, options, real, real],
  (name, p, q, chosen, s, t) => {
    const place = ([x, y, z]) => [
      x * 0.6 - y * 0.8 + s,
      (x * 0.8 + y * 0.6) * 0.28 - z * 0.96 + t,
      (x * 0.8 + y * 0.6) * 0.96 + z * 0.28,
    ];
    const rounded = checked(cellwise[name]([buildOperand(p, place), buildOperand(q, place)], chosen));
    expect(rounded.volume).toBeCloseTo(cellwise[name]([buildOperand(p), buildOperand(q)], chosen).summary().volume, 9);
  },
);

property("every run gives the same arrays", 20, [operation, anyOperand, anyOperand, options], (name, p, q, chosen) => {
  const operands = [buildOperand(p), buildOperand(q)];
  const first = cellwise[name](operands, chosen).toMesh();
  for (const model of operands) expect(model.cells.faces.length).toBe(checked(model).cells.faces);
  expect(cellwise[name](operands, chosen).toMesh()).toEqual(first);
  expect(cellwise[name]([buildOperand(p), buildOperand(q)], chosen).toMesh()).toEqual(first);
});

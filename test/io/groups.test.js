import { expect, test } from "vitest";
import { difference, evaluate, fill, fragment, group, translation, union, writeModel } from "../../src/index.js";
import { inheritedGroups } from "../../src/io/inherited-groups.js";
import { BOX_FACES, block, boxCorners, counts, cube } from "../support/models.js";
import { assembly, failure, groupMeasures, read, tetrahedron, valid } from "./support.js";

const objBox = (min, max, faces = BOX_FACES) =>
  [
    ...boxCorners(min, max).map((corner) => `v ${corner.join(" ")}`),
    ...faces.map((face) => `f ${face.map((i) => i - 8).join(" ")}`),
    "",
  ].join("\n");
const TWO_SQUARES = "v 0 0 0\nv 1 0 0\nv 3 0 0\nv 3 1 0\nv 1 1 0\nv 0 1 0\n";

test("a closed OBJ object names its region, and a group of some faces names those", () => {
  const text = `o pièce 1\n${objBox([0, 0, 0], [1, 1, 1])}o __proto__\n${objBox([2, 0, 0], [4, 2, 2]).replace(/f .*\n$/, "g lid top # two\n$&")}`;
  expect(groupMeasures(valid(read(text, "obj")))).toEqual({ "pièce 1": 1, ["__proto__"]: 8, lid: 4, top: 4 });
});

test("a name in the Western code page reads as it was typed", () => {
  const bytes = Buffer.from(tetrahedron("obj").replace("o tetrahedron", "o pièce"), "latin1");
  expect(groupMeasures(read(bytes, "obj"))).toEqual({ pièce: 1.5 });
});

test("groups and materials split a flat face, and equal ones do not", () => {
  const squares = (first, second) => valid(read(`${TWO_SQUARES}${first}\nf 1 2 5 6\n${second}\nf 2 3 4 5`, "obj"));
  expect(groupMeasures(squares("g a", "g b"))).toEqual({ a: 1, b: 2 });
  expect(groupMeasures(squares("g a", "g"))).toEqual({ a: 1 });
  expect(squares("g a", "g a").cells.faces.length).toBe(1);
  const faces = squares("usemtl dark red", "usemtl blue").cells.faces.map(({ area, attributes }) => [area, attributes]);
  expect(faces.sort()).toEqual([
    [1, { material: "dark red" }],
    [2, { material: "blue" }],
  ]);
});

test("an object inside another names the region that swallowed it", () => {
  const model = read(`o outer\n${objBox([0, 0, 0], [3, 3, 3])}o inner\n${objBox([1, 1, 1], [2, 2, 2])}`, "obj");
  expect(groupMeasures(model)).toEqual({ outer: 27, inner: 27 });
});

test("named lines on a solid's edges leave nothing inside a later union", () => {
  const model = valid(read(`${objBox([1, 1, 1], [2, 2, 2])}g rim\nl 1 2\ng tip\np 8`, "obj"));
  expect(groupMeasures(model)).toEqual({ rim: 1, tip: 1 });
  expect(counts(union([model, cube(0, 3)]))).toEqual(counts(cube(0, 3)));
});

test("each solid of a text STL is a group", () => {
  const stl = (model) => Buffer.from(writeModel(model, { format: "stl", ascii: true }).bytes);
  const text = Buffer.concat([stl(cube(0, 1, { name: "small" })), stl(cube(2, 4, { name: "large" })), stl(cube(5, 6))]);
  expect(groupMeasures(read(text, "stl"))).toEqual({ small: 1, large: 8 });
});

test("OBJ writes groups and materials, and keeps apart names that make the same word", () => {
  const base = group([cube(0, 1, { attributes: { material: "oak" } }), cube(2, 4), block([5, 0, 0], [8, 0, 0])]);
  const [small, large] = base.cells.regions.toSorted((a, b) => a.volume - b.volume);
  const wire = base.cells.edges.filter(({ faces }) => faces.length === 0);
  const { bytes } = writeModel(base.with({ groups: { "a b": [small], "a\nb": [large], default: wire } }), {
    format: "obj",
  });
  const model = read(bytes, "obj");
  expect(groupMeasures(model)).toEqual({ a_b: 1, a_b_2: 8, default_2: 3 });
  expect(model.cells.faces.filter(({ attributes }) => attributes.material === "oak").map(({ area }) => area)).toEqual([
    1, 1, 1, 1, 1, 1,
  ]);
});

test.each([{ format: "3mf" }, { format: "msh" }, { format: "msh", ascii: false }])(
  "%j keeps walls, what is embedded, and groups",
  (options) => {
    const model = valid(read(writeModel(assembly(), options).bytes, options.format));
    expect(model.summary()).toMatchObject({ volume: 20, wallArea: 5, sheetArea: 3, wireLength: 0 });
    expect(groupMeasures(model)).toMatchObject({ left: 8, "côté droit": 12, crack: 1, bar: 1, lid: 3 });
  },
);

const inherited = (model) => groupMeasures(model.with({ groups: Object.fromEntries(inheritedGroups(model)) }));

test("the names of operands are found again through operations, transforms and fills", () => {
  const [matrix, inclusion] = [cube(0, 4, { name: "matrix" }), cube(1, 2, { name: "inclusion" })];
  const composite = fragment([matrix, inclusion])
    .with({ name: "composite" })
    .transform(translation([0.1, 0, 0]));
  const drilled = difference([composite, block([3, 3, -1], [3.5, 3.5, 5], { name: "hole" })]);
  expect(inherited(fill(drilled))).toEqual({ composite: 63, matrix: 62, inclusion: 1, hole: 8 });
});

test("what fills a hole takes neither the name of the part nor that of the tool", () => {
  const plate = difference([
    block([0, 0, 0], [3, 3, 1], { name: "plate" }),
    block([1, 1, -1], [2, 2, 2], { name: "bore" }),
  ]);
  const joined = fragment([plate.transform(translation([1, 0, 0])), block([2, 1, 0], [3, 2, 1])]);
  expect(inherited(fragment([joined, cube(8, 9)]))).toEqual({ plate: 8, bore: 4 });
});

test("an overlap has both names, and so has a region that two operands merged into", () => {
  const operands = [cube(0, 2, { name: "a" }), cube(1, 3, { name: "b" })];
  expect(inherited(fragment(operands))).toEqual({ a: 8, b: 8 });
  expect(inherited(union(operands))).toEqual({ a: 15, b: 15 });
});

test("the groups of a file are found again after an operation that snapped", () => {
  const readFile = () => `${TWO_SQUARES}g a\nf 1 2 5 6\ng b\nf 2 3 4 5`;
  const scene = {
    op: "fragment",
    tolerance: 1e-3,
    of: [{ box: { min: [0, 0, 1e-4], max: [2, 1, 1] } }, { file: "a.obj" }],
  };
  expect(inherited(evaluate(scene, { readFile }))).toEqual({ a: expect.closeTo(1, 3), b: expect.closeTo(2, 3) });
});

test("an open mesh is offered to be closed, and is closed on request", () => {
  const tube = `o tube\n${objBox([0, 0, 0], [1, 2, 3], BOX_FACES.slice(2))}`;
  expect(failure(() => read(tube, "obj", { as: "solid" })).message).toMatch(
    /8 open edges.*--close-holes.* the 2 holes/,
  );
  const model = valid(read(tube, "obj", { closeHoles: true }));
  expect(model.summary()).toMatchObject({ volume: 6, cells: { faces: 6 } });
  expect(groupMeasures(model)).toEqual({ tube: 6 });
  expect(model.warnings).toEqual(["sample.obj: the mesh was open: 2 holes closed with new triangles"]);
});

test("holes are closed in a mesh that is also turned inconsistently, and where the rim is not flat", () => {
  const faces = BOX_FACES.slice(1).map((face, i) => (i === 2 ? face.toReversed() : face));
  const turned = read(objBox([0, 0, 0], [1, 2, 3], faces), "obj", { closeHoles: true });
  expect(turned.summary().volume).toBe(6);
  expect(turned.warnings).toEqual([expect.stringMatching(/2 triangles turned/), expect.stringMatching(/1 hole/)]);
  const notched = valid(
    read(
      objBox(
        [0, 0, 0],
        [1, 2, 3],
        BOX_FACES.filter((_, i) => i !== 0 && i !== 2),
      ),
      "obj",
      { closeHoles: true },
    ),
  );
  expect(notched.summary()).toMatchObject({ sheetArea: 0, cells: { regions: 1 } });
});

test("a flat sheet has nothing to close", () => {
  const text = `${TWO_SQUARES}f 1 3 4 6`;
  expect(read(text, "obj", { closeHoles: true }).summary().sheetArea).toBe(3);
  expect(failure(() => read(text, "obj", { closeHoles: true, as: "solid" })).message).toMatch(/no volume, even with/);
});

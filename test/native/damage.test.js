import fc from "fast-check";
import { expect, test } from "vitest";
import { CellwiseError, difference } from "../../src/index.js";
import { checked, cube, failure } from "../support/models.js";
import { integer, property } from "../support/random.js";
import { open, sampler, textOf } from "./support.js";

const BOX = textOf(cube(0, 1));
const SAMPLER = textOf(sampler());

function edited(text, edit) {
  const file = JSON.parse(text);
  edit(file);
  return JSON.stringify(file);
}

const addDot = (file, position, more) => (file.vertices = [{ point: file.points.push(position) - 1, ...more }]);
const group = (...cells) => [{ name: "g", cells }];

test.each([
  [(file) => delete file.format, "$", /not a native model/],
  [(file) => (file.version = "1"), "$.version", /whole number/],
  [(file) => (file.colour = 1), "$", /unknown key "colour"/],
  [(file) => (file.unit = "mm"), "$.unit", /"millimeter"/],
  [(file) => (file.name = 7), "$.name", /must be a string/],
  [(file) => (file.points[2] = [1, 5, 0, 0]), "$.points[2]", /list of 3/],
  [(file) => (file.points[2][1] = "0,5"), "$.points[2][1]", /number or a fraction/],
  [(file) => (file.points[2][1] = "1/0"), "$.points[2][1]", /divides by zero/],
  [(file) => (file.points[2][1] = 1e76), "$.points[2][1]", /beyond the limit/],
  [(file) => (file.points[2][1] = `1${"0".repeat(400)}/3`), "$.points[2][1]", /beyond the limit/],
  [(file) => (file.triangles[3][1] = 8), "$.triangles[3][1]", /index into "points", which has 8 entries, not 8/],
  [(file) => (file.triangles[3][3] = -7), "$.triangles[3][3]", /index into "faces"/],
  [(file) => (file.triangles[3][1] = file.triangles[3][0]), "$.triangles[3]", /a point twice/],
  [(file) => (file.faces[1].back = 1), "$.faces[1].back", /index into "regions"/],
  [(file) => (file.attributes = [[]]), "$.attributes[0]", /must be an object/],
  [(file) => file.faces.push({}), "$.faces[6]", /no triangles/],
  [(file) => (file.triangles[0][3] = 3), /^\$\.faces\[\d\]$/, /runs on into face/],
  [(file) => (file.points[0][0] = -0.5), /^\$\.faces\[\d\]$/, /not on one connected piece/],
  [(file) => file.triangles.pop(), "$", /open to the outside/],
  [(file) => file.triangles.push(file.triangles[0]), "$", /meet in something other/],
  [(file) => file.regions.push({}), "$", /region 1: it has no closed boundary/],
  [(file) => addDot(file, [0.5, 0.5, 0.5]), "$", /not in the cell that is said to hold it/],
  [(file) => addDot(file, file.points[0]), "$", /two points coincide/],
  [(file) => (file.vertices = [{ point: 0, region: 0 }]), "$.vertices[0].region", /lies on another cell/],
  [(file) => (file.segments = [{ ends: [0, 1] }, { ends: [1, 0] }]), "$.segments[1]", /listed twice/],
  [(file) => (file.groups = group({ edge: [0, 7] })), "$.groups[0].cells[0].edge", /no edge/],
  [(file) => (file.groups = group({ face: 0, region: 0 })), "$.groups[0].cells[0]", /just one/],
  [(file) => (file.groups = [...group(), ...group()]), "$.groups[1].name", /already a group/],
  [(file) => (file.planes = [{ points: [0, 1, 7], triangles: [0] }]), "$", /off its plane|turned over/],
  [(file) => (file.channelSets = [[{ name: "normals", size: 2 }]]), "$.channelSets[0][0].size", /must be 3/],
])("the edit %s is refused", (edit, place, reason) => {
  expect(failure(() => open(edited(BOX, edit), { trust: true }))).toMatchObject({
    code: "invalid-file",
    operand: "part.cellwise.json",
    place: typeof place === "string" ? place : expect.stringMatching(place),
    reason: expect.stringMatching(reason),
  });
});

test("a later version, an endless fraction and a file cut short each have their own error", () => {
  expect(failure(() => open(edited(BOX, (file) => Object.assign(file, { version: 2, novelty: 1 }))))).toMatchObject({
    code: "unsupported",
    reason: expect.stringMatching(/version 2.*update/),
  });
  const endless = edited(BOX, (file) => (file.points[0][0] = `1/${"7".repeat(100_000)}`));
  expect(failure(() => open(endless))).toMatchObject({ code: "limit-exceeded", place: "$.points[0][0]" });
  expect(failure(() => open(BOX.slice(0, 60)))).toMatchObject({
    code: "invalid-file",
    place: expect.stringMatching(/^line \d+/),
  });
});

test.each([
  ["a byte-order mark and CRLF", Buffer.from(`\ufeff${SAMPLER.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${SAMPLER}`, "utf16le")],
  [
    "tabs and other key order",
    JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(SAMPLER)).reverse()), null, "\t"),
  ],
])("%s change nothing", (_, contents) => {
  expect(textOf(open(contents))).toBe(SAMPLER);
});

/** The container and key of every value. */
function slotsOf(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])]);
}

const strayValue = fc.oneof(integer(-3, 9), integer(0, 60), fc.constantFrom(undefined, null, 0.5, "1/3", "", [], {}));

property("any edit gives a typed error or a sound model", 400, [integer(0, 1e6), strayValue], (pick, value) => {
  const text = edited(SAMPLER, (file) => {
    const slots = slotsOf(file);
    const [container, key] = slots[pick % slots.length];
    if (value === undefined && Array.isArray(container)) container.splice(key, 1);
    else container[key] = value;
  });
  let model;
  try {
    model = open(text);
  } catch (error) {
    expect(error).toBeInstanceOf(CellwiseError);
    expect(error.place).toMatch(/^\$/);
    return;
  }
  checked(difference([model, cube(3, 5)]));
  expect(model.groups.size).toBeLessThanOrEqual(3);
  expect(model.toMesh().positions.every(Number.isFinite)).toBe(true);
  expect(textOf(open(textOf(model)))).toBe(textOf(model));
});

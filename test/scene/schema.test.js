import { readFileSync, readdirSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { sceneSchema } from "../../src/scene/schema.js";
import { failure } from "../support/models.js";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));
const schema = read("scene.schema.json");
const isValid = new Ajv({ strict: true, strictRequired: false, strictTypes: false }).compile(schema);
const BALL = { sphere: { radius: 1 } };

test("the published schema is the present one; `npm run schema` writes it", () => {
  expect(schema).toEqual(JSON.parse(JSON.stringify(sceneSchema())));
});

test("the schema takes every scene among the fixtures", () => {
  const files = readdirSync("fixtures", { recursive: true }).filter((name) => name.endsWith(".scene.json"));
  const cases = readFileSync("fixtures/cases/mixed.jsonl", "utf8").trim().split("\n");
  const scenes = [...files.map((name) => read(`fixtures/${name}`)), ...cases.map((line) => JSON.parse(line).scene)];
  expect(scenes.length).toBeGreaterThan(100);
  expect(scenes.filter((scene) => !isValid(scene))).toEqual([]);
});

test.each([
  {},
  [],
  { ...BALL, box: { min: [0, 0, 0], max: [1, 1, 1] } },
  { ...BALL, colour: "red" },
  { ...BALL, transform: [1, 0, 0] },
  { ...BALL, unit: "furlong" },
  { sphere: { radius: "1" } },
  { op: "merge", of: [BALL] },
  { op: "union", of: [{ sphere: {} }] },
  { hollow: BALL },
  { extrude: { profile: [[0, 0, 0]], height: 1 } },
  { curve: { path: { arc: { radius: 1, start: 0 } } } },
  { curve: { path: [{ circle: { radius: 1 }, spline: [] }] } },
])("the schema and evaluate both refuse %j", (scene) => {
  expect(isValid(scene)).toBe(false);
  expect(failure(() => evaluate(scene)).code).toBe("invalid-scene");
});

test("a node's chord holds for the shapes within it that give none", () => {
  const count = (scene) => evaluate(scene).toMesh().triangles.length;
  const coarse = count({ sphere: { radius: 1, chord: 0.1 } });
  expect(count({ $schema: "scene.schema.json", chord: 0.1, group: [{ fill: BALL }] })).toBe(coarse);
  expect(count({ chord: 0.001, group: [{ sphere: { radius: 1, chord: 0.1 } }] })).toBe(coarse);
  expect(count(BALL)).toBeGreaterThan(coarse);
});

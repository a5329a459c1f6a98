// Input that would take hours or all memory. Any of these that is not refused runs into the limit on a test's time.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { evaluate, readModel } from "../../src/index.js";
import { failure } from "../support/models.js";

const BILLION = 1_000_000_000;

test("a scene nested 100,000 deep is refused, as an object and as a file", () => {
  const text = `${'{"group":['.repeat(100_000)}{"points":[[0,0,0]]}${"]}".repeat(100_000)}`;
  for (const scene of [JSON.parse(text), { file: "deep.json" }])
    expect(failure(() => evaluate(scene, { readFile: () => text })).reason).toMatch(/10,?000/);
});

const stl = Buffer.alloc(134);
stl.writeUInt32LE(BILLION, 80);
const PLY_VERTICES = "element vertex 0\nproperty float x\nproperty float y\nproperty float z";

test.each([
  ["stl", stl],
  ["off", `OFF\n3 ${BILLION} 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n`],
  [
    "ply",
    `ply\nformat ascii 1.0\n${PLY_VERTICES}\nelement face ${BILLION}\nproperty list uchar int vertex_indices\nend_header\n`,
  ],
  ["msh", `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n1\n1 0 0 0\n$EndNodes\n$Elements\n${BILLION}\n`],
])("a header of %s that claims a billion faces is refused", (format, contents) => {
  expect(failure(() => readModel(Buffer.from(contents), { format })).reason).toMatch(/1,?000,?000,?000/);
});

const curved = readFileSync("fixtures/shapes.jsonl", "utf8")
  .split("\n")
  .filter((line) => line.includes('"chord"'))
  .map((line) => JSON.parse(line, (key, value) => (key === "chord" ? 1e-30 : value)));

test.each(curved)("a chord of 1e-30 is refused for $id", ({ scene }) => {
  expect(failure(() => evaluate(scene)).code).toBe("limit-exceeded");
});

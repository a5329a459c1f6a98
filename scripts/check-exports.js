// Evaluates reference cases with the default tolerance, writes each to binary STL, and reads it back as a solid.
// Usage: node scripts/check-exports.js CASES.jsonl
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { evaluate, readModel, writeModel } from "../dist/node/index.js";

const STL_HEADER = 84;
const STL_FACET = 50;

/** How much the volume can change if every point of the surface moves by a Float32 step. */
function float32Slack(model) {
  const { min, max } = model.bounds() ?? { min: [0], max: [0] };
  return model.summary().boundaryArea * Math.max(...[...min, ...max].map(Math.abs)) * 2 ** -23;
}

function faultsOf({ scene, expect, within = 1e-9 }, directory) {
  const model = evaluate(scene, { directory });
  const { volume } = model.summary();
  const { bytes } = writeModel(model, { format: "stl" });
  const read = readModel(bytes, { format: "stl", as: "solid", tolerance: 0 });
  const checks = {
    "the volume is wrong": Math.abs(volume - expect.volume) <= within * expect.volume + 1e-12,
    "the result is invalid": model.validate().valid,
    // Reading cuts the triangles that cross and drops those that are flat, and either changes their number.
    "the file needed repair":
      read.warnings.length === 0 && read.toMesh().triangles.length / 3 === (bytes.length - STL_HEADER) / STL_FACET,
    "the file is invalid": read.validate().valid,
    "the file's volume is wrong": Math.abs(read.summary().volume - volume) <= float32Slack(model),
  };
  return Object.keys(checks).filter((fault) => !checks[fault]);
}

const [file] = process.argv.slice(2);
const lines = readFileSync(file, "utf8").trim().split("\n");
let failed = 0;
for (const line of lines) {
  const testCase = JSON.parse(line, (key, value) => (key === "tolerance" ? undefined : value));
  const faults = faultsOf(testCase, dirname(file));
  if (faults.length === 0) continue;
  failed++;
  console.log(`  ${testCase.name}: ${faults.join("; ")}`);
}
console.log(`${lines.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

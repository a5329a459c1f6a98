// The soak's judges must be able to fail, so they are shown wrong results.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { verdictOf } from "../../soak/fault.js";
import { judgeMembership } from "../../soak/membership.js";
import { judgeByPeer } from "../../soak/peer.js";
import { Random } from "../../soak/random.js";
import { shrink } from "../../soak/shrink.js";
import { Figure } from "../../soak/space.js";
import { difference, evaluate, intersection, points, union } from "../../src/index.js";
import { block, cube } from "../support/models.js";

const stepOf = (op, operands, result) => ({
  ...{ op, margin: 1e-12, isLattice: true },
  operands: operands.map((model) => new Figure(model)),
  result: new Figure(result),
});
const byPoints = (...step) => verdictOf(() => judgeMembership(stepOf(...step), new Random(1), 300)).fault;
const byPeer = (...step) => verdictOf(() => judgeByPeer(stepOf(...step))).fault;

const [a, b, beside, rod] = [cube(0, 2), cube(1, 3), block([2, 0, 0], [4, 2, 2]), block([1, 1, 1], [5, 1, 1])];

test("right results pass", () => {
  expect(byPoints("difference", [a, b], difference([a, b]))).toBeUndefined();
  expect(byPoints("intersection", [a, beside], intersection([a, beside]))).toBeUndefined();
  expect(byPeer("union", [a, b], union([a, b]))).toBeUndefined();
});

test.each([
  ["another operation", "difference", [a, b], difference([b, a]), /membership/],
  ["a lost contact", "intersection", [a, beside], intersection([a, beside], { regularize: true }), /at a contact/],
  ["a lost wire", "union", [a, rod], a, /dimension 1/],
  ["a stray point", "union", [a], union([a, points([[9, 9, 9]])]), /from nowhere/],
])("sampled points find %s", (_, op, operands, result, fault) => {
  expect(byPoints(op, operands, result)).toMatch(fault);
});

test("the peer finds a wrong volume", () => {
  expect(byPeer("union", [a, b], union([a, cube(1, 2.99)]))).toMatch(/manifold-3d/);
});

test("shrinking leaves only what the failure needs", async () => {
  const culprit = { points: [[7.123456, 0, 0]] };
  const scene = {
    op: "xor",
    keep: "all",
    of: [{ wire: [] }, { group: [{ ...culprit, attributes: {} }, { wire: [] }] }],
  };
  const fails = (each) => JSON.stringify(each).includes("[7");
  expect(await shrink(scene, fails, Infinity)).toEqual({ points: [[7, 0, 0]] });
});

test("the fuzzer's first cases pass", () => {
  const { status, stdout } = spawnSync(process.execPath, ["soak/fuzz.js", "--count", "500"], { encoding: "utf8" });
  expect([status, stdout]).toEqual([0, expect.stringContaining("refused")]);
});

test("a right result passes although the peer errs in one order of the operands, and a wrong one does not", () => {
  const scene = JSON.parse(readFileSync("fixtures/faults/peer-misjudges.scene.json", "utf8"));
  const [operands, result] = [scene.of.map((node) => evaluate(node)), evaluate(scene)];
  expect(result.summary().volume).toBeCloseTo(167 / 27, 8);
  expect(byPeer("fragment", operands, result)).toBeUndefined();
  expect(byPeer("fragment", operands, operands[2])).toBe("volume against manifold-3d");
});

test("the peer is not heard on an operand whose own volume it has wrong", () => {
  const operand = evaluate(JSON.parse(readFileSync("fixtures/faults/peer-misreads.scene.json", "utf8")));
  expect(operand.summary().volume).toBeCloseTo(1.5, 7);
  expect(byPeer("union", [operand], operand)).toBeUndefined();
});

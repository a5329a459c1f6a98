import { expect, test } from "vitest";
import { difference, evaluate, split, union, withProgress } from "../../src/index.js";
import { cube, failure } from "../support/models.js";
import { crossingBars } from "./support.js";

const operands = [cube(0, 2), cube(1, 3)];

function stagesOf(call) {
  const reports = [];
  call((progress) => reports.push(progress));
  return reports;
}

test("an operation reports its stages in order, and a scene its reading too", () => {
  const stages = (call) => [...new Set(stagesOf(call).map(({ stage }) => stage))];
  const ofOperation = ["intersecting", "imprinting", "classifying", "assembling"];
  expect(stages((onProgress) => union(operands, { onProgress, tolerance: 0 }))).toEqual(ofOperation);
  expect(stages((onProgress) => evaluate(crossingBars(2), { onProgress }))).toEqual(
    expect.arrayContaining(["reading", ...ofOperation]),
  );
  expect(stages((onProgress) => withProgress({ onProgress }, () => split(operands)))).toEqual(
    expect.arrayContaining(ofOperation),
  );
});

test("cancelling at any report throws, harms no operand and reaches no later call", () => {
  const count = stagesOf((onProgress) => difference(operands, { onProgress })).length;
  expect(count).toBeGreaterThan(3);
  for (let last = 1; last <= count; last++) {
    const controller = new AbortController();
    let seen = 0;
    const onProgress = () => ++seen === last && controller.abort();
    expect(failure(() => difference(operands, { onProgress, signal: controller.signal })).code).toBe("cancelled");
    expect(difference(operands).summary().volume).toBe(7);
    expect(seen).toBe(last);
  }
});

test("a callback may call the engine, and nested watchers both hear", () => {
  const plain = stagesOf((onProgress) => union(operands, { onProgress }));
  let inner;
  const outer = stagesOf((note) =>
    withProgress({ onProgress: (progress) => (note(progress), union(operands)) }, () => {
      inner = stagesOf((onProgress) => union(operands, { onProgress }));
    }),
  );
  expect([outer, inner]).toEqual([plain, plain]);
});

test.each([
  [{ onProgress: 1 }, "invalid-option"],
  [{ signal: new AbortController() }, "invalid-option"],
  [{ signal: AbortSignal.abort() }, "cancelled"],
])("the options %o are refused", (options, code) => {
  expect(failure(() => union(operands, options)).code).toBe(code);
});

test("withProgress refuses what is not options and a function", () => {
  const calls = [() => withProgress({}, 3), () => withProgress(null, () => 0)];
  expect(calls.map((call) => failure(call).code)).toEqual(["invalid-input", "invalid-input"]);
});

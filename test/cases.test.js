import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { evaluate } from "../src/index.js";

const FOLDER = "fixtures/cases";
const COUNTED = ["cells", "betti", "isolatedPoints"];

/** The numbers in nested data, each with its path. */
const leavesOf = (value, path = []) =>
  typeof value === "number"
    ? [[path, value]]
    : Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]));

function faultsOf({ name, scene, expect: answer, within = 1e-9 }) {
  const model = evaluate(scene);
  const summary = model.summary();
  const wrong = leavesOf(answer).flatMap(([path, right]) => {
    const found = path.reduce((value, key) => value?.[key], summary);
    const slack = COUNTED.includes(path[0]) ? 0 : within * Math.abs(right) + 1e-12;
    return Math.abs(found - right) <= slack ? [] : [{ name, field: path.join("."), found, right }];
  });
  return [...wrong, ...model.validate().problems.map((problem) => ({ name, problem }))];
}

test.each(readdirSync(FOLDER))("the scenes of %s give their reference answers", (file) => {
  const lines = readFileSync(`${FOLDER}/${file}`, "utf8").trim().split("\n");
  expect(lines.flatMap((line) => faultsOf(JSON.parse(line)))).toEqual([]);
});

test("a wrong count, a wrong measure and a missing field are noticed", () => {
  const scene = { box: { min: [0, 0, 0], max: [1, 2, 3] } };
  const answer = { volume: 6.1, boundaryArea: 22.01, cells: { faces: 6, edges: 12.01 }, mass: 1 };
  const fields = faultsOf({ scene, expect: answer, within: 0.01 }).map(({ field }) => field);
  expect(fields).toEqual(["volume", "cells.edges", "mass"]);
});

import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test.each([
  [
    "classification",
    [
      "the block and the rod on it are touching",
      "pre: W = 2, group 1",
      "local: W = 2, group 5",
      "global: W = 3, group 8",
      "set by a pair of dimensions 2 and 1; Arruda's view: INTERS",
      "groups 1, 4, 5 and 8 are a wire of length 2",
    ],
  ],
  [
    "contact",
    [
      "foot: touching; volume 0, area 6, length 0",
      "hinge: touching; volume 0, area 0, length 4",
      "bolt: overlapping; volume 1, area 0, length 0",
      "lid: disjoint; volume 0, area 0, length 0",
    ],
  ],
  ["two-materials", ["steel: volume 46", "rubber: volume 11", "bonded area: 11", "loaded area: 11", "sawn area: 26"]],
])("examples/%s.js", (name, lines) => {
  expect(
    execFileSync(process.execPath, [`examples/${name}.js`], { encoding: "utf8" })
      .trim()
      .split("\n"),
  ).toEqual(lines);
});

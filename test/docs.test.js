// Runs the samples that state results. A line `expression; // value` must give that value.
import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import * as cellwise from "../src/index.js";

const CLAIM = /^(.+); \/\/ ([-\d[].*|true|false)$/gm;

const samples = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].flatMap((file) =>
  Array.from(readFileSync(file, "utf8").matchAll(/```js\n(.*?)```/gs), ([, code], index) => [file, index + 1, code]),
);

test.each(samples.filter(([, , code]) => code.match(CLAIM)))("%s, sample %i", (_file, _index, code) => {
  const body = code
    .replace(/^import (\{.*\}) from "cellwise";$/m, "const $1 = cellwise;")
    .replace(CLAIM, "expect($1).toEqual($2);");
  new Function("cellwise", "expect", body)(cellwise, expect);
  expect.hasAssertions();
});

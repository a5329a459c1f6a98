// The file in fixtures/ stands for all that users have saved. If this test fails, change the reader, not the file.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checked, expectSummary } from "../support/models.js";
import { open } from "./support.js";

test("the example in the manual opens", () => {
  const [, text] = /```json\n(.*?)```/s.exec(readFileSync("docs/native-format.md", "utf8"));
  const model = open(text);
  expectSummary(checked(model), {
    cells: { vertices: 5, edges: 7, faces: 4, regions: 1 },
    volume: 1 / 18,
    wireLength: 5 / 3,
  });
  expect(model.name).toBe("mast");
  expect(model.cells.regions[0].attributes).toEqual({ material: "steel" });
  expect(model.groups.get("base").map((face) => face.area)).toEqual([0.5]);
});

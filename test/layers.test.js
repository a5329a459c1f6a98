import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";

test.each([
  ["topology", 'import { a } from "../geometry/a.js";', 0],
  ["topology", 'import type { A } from "../boolean/a.js";', 1],
  ["io", 'import { readFileSync } from "node:fs";', 1],
  ["cli", 'import { readFileSync } from "node:fs";', 0],
  ["elsewhere", "", 1],
])("the import check on %s with `%s` exits with %i", (folder, source, status) => {
  const root = mkdtempSync(join(tmpdir(), "cellwise-layers-"));
  mkdirSync(join(root, folder));
  writeFileSync(join(root, folder, "file.ts"), source);
  const result = spawnSync(process.execPath, ["scripts/check-layers.js", root]);
  rmSync(root, { recursive: true });
  expect(result.status).toBe(status);
});

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { writeModel } from "../../io/write.js";
import { CONTENTS_MARK, type PageContents } from "../../viewer/contents.js";
import type { Parts } from "../../viewer/scene-parts.js";

/** The viewer's page with some models in it, exact and with their attributes. */
export function pageOf({ operands, view, settings }: Parts): Buffer {
  const contents: PageContents = {
    view,
    settings,
    operands: operands.map(({ name, model }) => ({
      name,
      warnings: model.warnings,
      packed: gzipSync(writeModel(model, { format: "cellwise" }).bytes, { level: 3 }).toString("base64"),
    })),
  };
  // Without "<", no name can end the element or start a comment in it.
  const json = JSON.stringify(contents).replaceAll("<", "\\u003c");
  const template = readFileSync(new URL("../../viewer/page.html", import.meta.url), "utf8");
  return Buffer.from(
    template.replace(CONTENTS_MARK, () => `<script id="contents" type="application/json">${json}</script>`),
  );
}

import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { formatOfPath } from "../../io/formats.js";
import { writeModel } from "../../io/write.js";
import { SceneFiles } from "../../scene/files.js";
import { plan } from "../../scene/plan.js";
import type { Model } from "../../topology/model.js";
import { CONTENTS_MARK, type Enclosure, NATIVE_PATH, type PageContents, type Reading } from "../../viewer/contents.js";
import { readBytes } from "../disk.js";

/** Their reader does not run in a browser. */
const NODE_FORMATS: readonly unknown[] = ["step", "iges"];

const packed = (bytes: Uint8Array): string => gzipSync(bytes, { level: 3 }).toString("base64");

/** A model in the native format, exact and with its attributes. */
export function enclosedModel(file: string, model: Model): Enclosure {
  const { bytes } = writeModel(model, { format: "cellwise" });
  const label = { name: basename(file), warnings: model.warnings };
  return { path: NATIVE_PATH, files: [[NATIVE_PATH, packed(bytes)]], reading: { trust: true }, label };
}

/**
 * A file that has been read as a model. A scene goes into the page as it is written, with the files that it names, so
 * that it can come apart and its curved shapes can be tessellated again.
 */
export function enclosedFile(file: string, model: Model, reading: Reading): Enclosure {
  if (formatOfPath(file) !== undefined) return enclosedModel(file, model);
  const files = new Map<string, Uint8Array>();
  const readFile = (path: string): Uint8Array => {
    const bytes = readBytes(resolve(dirname(file), path));
    files.set(path, bytes);
    return bytes;
  };
  const opener = new SceneFiles({ ...reading, readFile });
  plan(opener.open(basename(file)), opener.openReference);
  if ([...files.keys()].some((path) => NODE_FORMATS.includes(formatOfPath(path)))) return enclosedModel(file, model);
  return { path: basename(file), files: Array.from(files, ([path, bytes]) => [path, packed(bytes)]), reading };
}

/** The viewer's page with some contents in it. */
export function pageOf(contents: PageContents): Buffer {
  // Without "<", no name can end the element or start a comment in it.
  const json = JSON.stringify(contents).replaceAll("<", "\\u003c");
  const template = readFileSync(new URL("../../viewer/page.html", import.meta.url), "utf8");
  return Buffer.from(
    template.replace(CONTENTS_MARK, () => `<script id="contents" type="application/json">${json}</script>`),
  );
}

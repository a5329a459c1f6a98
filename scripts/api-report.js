// Compares the built package's types with api-report.txt, or with --write rewrites that. Every name needs TSDoc.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { findPublicTypes } from "./public-types.js";

const REPORT = "api-report.txt";

const { declarations, exports } = findPublicTypes();
const [common, node] = exports.map(({ names }) => names);
const printer = ts.createPrinter({ removeComments: true });

function textOf(statement) {
  const text = printer.printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile());
  return text.replace(/^(export )?(declare )?/, "").replace(/^ +(#private|private .*);\n/gm, "");
}

const nameOf = (statement) => (statement.name ?? statement.declarationList.declarations[0].name).text;
const exported = (names) => [...names].flatMap(([name, statements]) => statements.map((each) => [name, each]));

function section(title, entries) {
  const texts = entries.map(([name, statement]) => {
    const alias = name === nameOf(statement) ? "" : `// exported as ${name}\n`;
    return [name, alias + textOf(statement)];
  });
  texts.sort((a, b) => a.join(" ").localeCompare(b.join(" "), "en"));
  return [`// ${title}`, ...texts.map(([, text]) => text)].join("\n\n");
}

const named = [...exported(common), ...exported(node).filter(([name, each]) => !common.get(name)?.includes(each))];
const inCommon = exported(common).length;
const unnamed = [...declarations].filter((each) => !named.some(([, statement]) => statement === each));
const report = `${[
  "// The public API. `npm run api` writes this file, and `npm run check:api` compares it.",
  section("==== Exported everywhere ====", named.slice(0, inCommon)),
  section("==== Exported in Node ====", named.slice(inCommon)),
  section(
    "==== Parts of the types above, which cannot be imported ====",
    unnamed.map((each) => [nameOf(each), each]),
  ),
].join("\n\n")}\n`;

const undocumented = named.filter(([, statement]) => statement.jsDoc === undefined).map(([name]) => name);
if (undocumented.length > 0) {
  console.error(`these exports have no TSDoc: ${undocumented.join(", ")}`);
  process.exitCode = 1;
}
if (process.argv.includes("--write")) writeFileSync(REPORT, report);
else if (readFileSync(REPORT, "utf8") === report) console.log(`${node.size} exports agree with ${REPORT}`);
else {
  spawnSync("diff", ["-u", REPORT, "-"], { input: report, stdio: ["pipe", "inherit", "inherit"] });
  console.error(`the API differs from ${REPORT}; if that is meant, run \`npm run api\` and commit the file`);
  process.exitCode = 1;
}

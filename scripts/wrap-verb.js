// verb-nurbs prints and changes built-ins as it loads. This writes a copy that does neither, and that runs only when called.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { transformSync } from "esbuild";

const read = (path) => readFileSync(createRequire(import.meta.url).resolve(`verb-nurbs/${path}`), "utf8");

// The library proper is one function, between a polyfill and the call that hands it the global object.
const [, parameters, body] = /^;\(function \((.*?)\) \{([^]*)^\}\)\(typeof exports/m.exec(read("build/js/verbHaxe.js"));
const BUILT_IN_CHANGES = /^(Object\.defineProperty\(String|(Math|String|Array|Date)\.(prototype\.)?__\w+__ =).*$/gm;

// A comparison with NaN is always false, and would draw a warning from every bundler.
const source = body.replace(BUILT_IN_CHANGES, "").replace(/\w+ == NaN/g, "false");

const { code } = transformSync(
  `export function createVerb() {
    const verb = {}, sandbox = {};
    (function (${parameters}, window, console) {${source}})(verb, sandbox, sandbox, { log() {} });
    return verb;
  }`,
  { minify: true },
);
mkdirSync("dist/vendor", { recursive: true });
writeFileSync("dist/vendor/verb.js", `/*! verb-nurbs\n${read("LICENSE")}*/\n${code}`);

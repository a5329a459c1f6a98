import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate, readModel } from "../../src/index.js";
import { Scanner } from "../../src/io/scanner.js";
import { expectRefusal, failure, read, tetrahedron } from "./support.js";

const utf16 = (text) => Buffer.from(text, "utf16le");

const SPELLINGS = {
  "no change": (text) => text,
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16LE without a mark": utf16,
  "UTF-16BE without a mark": (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  tabs: (text) => text.replaceAll(" ", "\t"),
  "blank and indented lines": (text) => `\n\n${text.replaceAll("\n", " \n\n  ")}`,
  "no last line end": (text) => text.trimEnd(),
  "a DOS end mark": (text) => `${text}\x1a`,
  "zero padding": (text) => text + "\0".repeat(100),
};

describe.each(["stl", "obj", "off", "ply", "msh", "json"])("a .%s file", (extension) => {
  test.each(Object.entries(SPELLINGS))("reads the same with %s", (_, respell) => {
    const readFile = () => Buffer.from(respell(tetrahedron(extension)));
    const model = evaluate({ file: `SAMPLE.${extension.toUpperCase()}` }, { readFile });
    expect(model.summary().volume).toBeCloseTo(1.5, 12);
    expect(model.warnings).toEqual([]);
  });
});

describe.each([
  ["stl", 6],
  ["obj", 4],
  ["off", 5],
  ["ply", 12],
  ["msh", 12],
])("%s", (format, line) => {
  const withNumber = (word) => tetrahedron(format).replace("1.5 0 0", `${word} 0 0`);

  test.each([
    ["1,5", /decimal comma/],
    ["-1,5e-3", /decimal comma/],
    ["NaN", /not a finite number/],
    ["-inf", /not a finite number/],
    ["1e300", /beyond the limit/],
    ["1.#QNAN", /not a finite number/],
    ["0x10", /expected a coordinate, found "0x10"/],
    ["1.5.2", /expected a coordinate/],
    ["1e", /expected a coordinate/],
    ["-", /expected a coordinate/],
    ["\x1b[32m1", /found "\\u001b\[32m1"/],
    ["1\u200b", /found "1\\u200b"/],
  ])("refuses the coordinate %j", (word, reason) => {
    expectRefusal(withNumber(word), format, `line ${line}`, reason);
  });

  test.each(["\r\n", "\r"])("counts lines that end in %j", (end) => {
    expectRefusal(withNumber("x").replaceAll("\n", end), format, `line ${line}`, /"x"/);
  });

  test("reads upper case, and comments in a legacy code page", () => {
    const bytes = Buffer.from(`# pièce\n${tetrahedron(format).toUpperCase()}`, "latin1");
    expect(read(bytes, format).summary().volume).toBeCloseTo(1.5, 12);
  });

  test.each([
    ["nothing", ""],
    ["blanks", " \n\n"],
    ["a comment", "# exported\n"],
    ["prose", "Dear reader\nthis is no mesh\n"],
    ["a web page", "<!DOCTYPE html>\n<title>Not found</title>"],
    ["zeros", new Uint8Array(1000)],
    ["noise", Uint8Array.from({ length: 5000 }, (_, i) => (i * i * 31 + 7 * i + 200) % 251)],
    ["UTF-32", Uint8Array.of(0xff, 0xfe, 0, 0, 0x76, 0, 0, 0)],
  ])("refuses a file of %s", (_, contents) => {
    expect(failure(() => read(contents, format))).toMatchObject({ code: "invalid-file", operand: `sample.${format}` });
  });
});

test("numbers are rounded exactly as Number rounds them", () => {
  const digits = fc.stringMatching(/^[0-9]{1,20}$/);
  const spelled = fc.tuple(digits, digits, fc.integer({ min: -40, max: 30 })).map(([a, b, e]) => `${a}.${b}E${e}`);
  const printed = fc.double({ noNaN: true, min: -1e60, max: 1e60 }).map(String);
  const odd = fc.constantFrom(".5", "-.5e1", "+2.", "2.e1", "9007199254740993", "9007199254740991");
  const check = (words) => {
    const scanner = new Scanner(Buffer.from(words.join(" ")));
    expect(words.map(() => scanner.coordinate())).toEqual(words.map(Number));
  };
  fc.assert(fc.property(fc.array(fc.oneof(spelled, printed, odd)), check), { seed: 1, numRuns: 2000 });
});

test("long numbers are read rightly all through a large file", () => {
  const values = Array.from({ length: 20_000 }, (_, i) => Math.sqrt(i));
  const scanner = new Scanner(Buffer.from(values.join(" ")));
  expect(values.map(() => scanner.coordinate())).toEqual(values);
});

test("readModel takes an ArrayBuffer, a name and an upper-case format", () => {
  const model = readModel(new TextEncoder().encode(tetrahedron("obj")).buffer, { format: "OBJ", name: "corner" });
  expect(model.name).toBe("corner");
  expect(model.summary().cells).toEqual({ vertices: 4, edges: 6, faces: 4, regions: 1 });
});

test("readModel checks its arguments", () => {
  const bytes = Buffer.from(tetrahedron("obj"));
  expect(failure(() => readModel(bytes)).code).toBe("invalid-option");
  expect(failure(() => readModel(bytes, { format: "dwg" })).message).toMatch(/stl, obj, off/);
  expect(failure(() => readModel(bytes, { format: "obj", kind: "solid" })).message).toMatch(/"kind" is unknown/);
  expect(failure(() => readModel("part.obj", { format: "obj" })).code).toBe("invalid-input");
});

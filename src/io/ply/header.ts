import { CellwiseError } from "../../errors.js";
import type { Scanner } from "../scanner.js";
import { quote } from "../text.js";
import { type NumberType, SIZES } from "../values.js";

export interface Property {
  readonly name: string;
  readonly type: NumberType;
  /** For a list, the type of its length. */
  readonly lengthType?: NumberType;
}

export interface Element {
  readonly name: string;
  readonly count: number;
  readonly line: number;
  readonly properties: Property[];
}

const ENCODINGS = ["ascii", "binary_little_endian", "binary_big_endian"] as const;

export interface Header {
  readonly encoding: (typeof ENCODINGS)[number];
  readonly elements: readonly Element[];
}

const TYPES = new Map([
  ...Object.keys(SIZES).map((type) => [type, type]),
  ...Object.entries({ char: "int8", uchar: "uint8", short: "int16", ushort: "uint16", int: "int32", uint: "uint32" }),
  ...Object.entries({ float: "float32", double: "float64" }),
] as [string, NumberType][]);

function nextWord(scanner: Scanner, wanted: string): string {
  if (!scanner.hasWord()) throw scanner.expected(wanted);
  return scanner.word().toLowerCase();
}

function readProperty(scanner: Scanner): Property {
  const readType = (): NumberType => {
    const word = nextWord(scanner, "a type");
    const type = TYPES.get(word);
    if (type === undefined) throw scanner.error(`unknown type ${quote(word)}`);
    return type;
  };
  const lengthType = scanner.hasWord() && scanner.accept("list") ? readType() : undefined;
  return { lengthType, type: readType(), name: nextWord(scanner, "the name of a property") };
}

function readEncoding(scanner: Scanner): Header["encoding"] {
  const word = nextWord(scanner, "an encoding");
  const encoding = ENCODINGS.find((each) => each === word);
  if (encoding === undefined) throw scanner.error(`expected ${ENCODINGS.join(" or ")}, found ${quote(word)}`);
  const version = nextWord(scanner, "a version");
  if (!/^1([.,]0*)?$/.test(version))
    throw new CellwiseError("unsupported", `PLY ${quote(version)} is not supported`, { place: `line ${scanner.line}` });
  return encoding;
}

/** Reads up to the word `end_header`. */
export function readHeader(scanner: Scanner): Header {
  if (!scanner.nextWord() || !scanner.accept("ply")) throw scanner.expected('"ply"');
  let encoding: Header["encoding"] | undefined;
  const elements: Element[] = [];
  for (;;) {
    scanner.nextLineAfterText();
    const keyword = nextWord(scanner, '"end_header"');
    if (keyword === "end_header") break;
    if (keyword === "format") encoding = readEncoding(scanner);
    else if (keyword === "element") {
      const name = nextWord(scanner, "the name of an element");
      elements.push({ name, count: scanner.integer("a count"), line: scanner.line, properties: [] });
    } else if (keyword === "property") {
      const element = elements.at(-1);
      if (element === undefined) throw scanner.error("a property comes before any element");
      element.properties.push(readProperty(scanner));
    }
    // Some programs write free text without the word "comment".
    else if (!/^[a-z]/.test(keyword)) throw scanner.error(`expected "end_header", found ${quote(keyword)}`);
  }
  if (encoding === undefined) throw scanner.error('the header has no "format" line');
  return { encoding, elements };
}

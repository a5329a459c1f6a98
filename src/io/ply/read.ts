import { LIMITS, checkLimit } from "../limits.js";
import { MeshBuilder } from "../mesh-builder.js";
import type { ParsedFile } from "../mesh-reading.js";
import { Scanner } from "../scanner.js";
import { quote, withoutByteOrderMark } from "../text.js";
import { type NumberType, type Values, binaryValues, checkCount, invalidAt, textValues } from "../values.js";
import { type Element, type Header, type Property, readHeader } from "./header.js";

const [LF, CR] = [10, 13];
const INDEX_LISTS = ["vertex_indices", "vertex_index"];

export function readPly(file: Uint8Array): ParsedFile {
  const bytes = withoutByteOrderMark(file);
  const isBinary = /^\s*format\s+binary/im.test(new TextDecoder("latin1").decode(bytes.subarray(0, 1 << 16)));
  const scanner = new Scanner(bytes, { isMixed: isBinary });
  return new BodyReader(scanner, readHeader(scanner)).read();
}

class BodyReader {
  private readonly builder = new MeshBuilder();
  private readonly values: Values;
  private readonly isText: boolean;
  private readonly vertexCount: number;
  private readonly corners: number[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly header: Header,
  ) {
    const vertices = header.elements.filter(({ name }) => name === "vertex");
    if (vertices.length !== 1) throw scanner.error(`expected one "vertex" element, found ${vertices.length}`);
    this.vertexCount = vertices[0].count;
    this.isText = header.encoding === "ascii";
    if (!this.isText) this.leaveHeader();
    this.values = this.isText
      ? textValues(scanner, false)
      : binaryValues(scanner, header.encoding === "binary_little_endian");
  }

  /** Data may start with the byte of a line feed, so one after a carriage return is data if no other line has one. */
  private leaveHeader(): void {
    const { scanner } = this;
    scanner.restOfLine();
    if (scanner.bytes[scanner.at] === CR && !scanner.bytes.subarray(0, scanner.at).includes(LF)) scanner.at++;
    else scanner.leaveLine();
  }

  read(): ParsedFile {
    const { scanner, builder, values } = this;
    for (const { name, count, line, properties } of this.header.elements) {
      const place = `line ${line}`;
      checkCount({ ...values, place }, count, `${quote(name)} elements`, "uint8", properties.length);
      checkLimit(count, name === "vertex" ? LIMITS.vertices : LIMITS.elements, `${quote(name)} elements`, place);
    }
    for (const element of this.header.elements) {
      if (element.count === 0) continue;
      if (element.name === "vertex") this.readVertices(element);
      else if (element.name === "face" || element.name === "tristrips") this.readFaces(element);
      else if (element.name === "edge") this.readEdges(element);
      else if (element.properties.length > 0) this.readRecords(element, new Map(), () => undefined);
    }
    const warnings = builder.vertexCount > 0 && !builder.hasElements ? [builder.takeAsPointCloud()] : [];
    const { bytes, at } = scanner;
    if (this.isText ? scanner.nextLine() : bytes.subarray(at).some((byte) => ![0, LF, CR].includes(byte))) {
      const place = this.isText ? values.place : `byte ${at}`;
      warnings.push(`${place}: the file goes on after the elements that its header counts; the rest was skipped`);
    }
    return { mesh: builder.build(), warnings };
  }

  private find({ name, line, properties }: Element, names: readonly string[], isList: boolean): Property {
    const found = properties.find((each) => names.includes(each.name) && (each.lengthType !== undefined) === isList);
    if (found) return found;
    throw this.scanner.error(`the element "${name}" has no ${isList ? "list" : "property"} "${names[0]}"`, line);
  }

  private readLength(type: NumberType): number {
    return checkCount(this.values, this.values.integer(type, "the length of a list"), "list entries", "uint8");
  }

  private readRecords(element: Element, readers: Map<Property, () => void>, finish: () => void): void {
    const { scanner, values } = this;
    const steps = element.properties.map(
      (property) =>
        readers.get(property) ??
        (() => {
          values.skip(property.type, property.lengthType ? this.readLength(property.lengthType) : 1);
        }),
    );
    for (let record = 0; record < element.count; record++) {
      if (this.isText && !scanner.nextLine())
        throw scanner.expected(`${element.name} ${record + 1} of ${element.count}`);
      for (const step of steps) step();
      if (this.isText && scanner.hasWord()) throw scanner.expected(`the end of ${element.name} ${record + 1}`);
      finish();
    }
  }

  private checkIndex(index: number): number {
    if (index >= 0 && index < this.vertexCount) return index;
    throw invalidAt(
      this.values,
      `vertex ${index} is out of range; the file has ${this.vertexCount} vertices, counted from 0`,
    );
  }

  private readVertices(element: Element): void {
    const position = new Float64Array(3);
    const readers = ["x", "y", "z"].map((name, axis): [Property, () => void] => {
      const property = this.find(element, [name], false);
      return [property, () => (position[axis] = this.values.coordinate(property.type))];
    });
    this.readRecords(element, new Map(readers), () => this.builder.addVertex(position[0], position[1], position[2]));
  }

  private readEdges(element: Element): void {
    const { corners, values } = this;
    if (element.properties.some(({ name }) => INDEX_LISTS.includes(name))) {
      this.readFaces(element);
      return;
    }
    const readers = [
      ["vertex1", "v0"],
      ["vertex2", "v1"],
    ].map((names, end): [Property, () => void] => {
      const property = this.find(element, names, false);
      return [property, () => (corners[end] = this.checkIndex(values.integer(property.type, "a vertex index")))];
    });
    this.readRecords(element, new Map(readers), () => {
      this.builder.addLine(corners, 2);
    });
  }

  private readFaces(element: Element): void {
    const { corners, values, builder } = this;
    const list = this.find(element, INDEX_LISTS, true);
    const isStrips = element.name === "tristrips";
    const readList = (): void => {
      const length = this.readLength(list.lengthType as NumberType);
      let count = 0;
      for (let i = 0; i < length; i++) {
        const index = values.integer(list.type, "a vertex index");
        if (isStrips && index === -1) count = 0;
        else corners[count++] = this.checkIndex(index);
        // Every other triangle of a strip turns the other way.
        if (isStrips && count >= 3)
          builder.addFace([corners[count - 2 - (count % 2)], corners[count - 3 + (count % 2)], index], 3);
      }
      if (isStrips || count === 0) return;
      if (element.name === "edge" && count > 1) builder.addLine(corners, count);
      else builder.addElement(corners, count);
    };
    this.readRecords(element, new Map([[list, readList]]), () => undefined);
  }
}

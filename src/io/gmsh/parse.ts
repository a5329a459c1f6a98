import { CellwiseError } from "../../errors.js";
import { LIMITS, checkLimit } from "../limits.js";
import { MeshBuilder } from "../mesh-builder.js";
import { Scanner } from "../scanner.js";
import { quote, withoutByteOrderMark } from "../text.js";
import { type NumberType, type Values, binaryValues, checkCount, invalidAt, textValues } from "../values.js";
import { type Block, withRepeatsMerged } from "./blocks.js";
import { ELEMENT_TYPES } from "./shapes.js";

interface Entity {
  readonly physicals: readonly number[];
  readonly boundary: readonly number[];
  /** In a partitioned mesh, the entity that it is a piece of; undefined for the seam between two pieces. */
  readonly whole: number | undefined;
}

const DOLLAR = 0x24;

/** Reads the sections of an MSH 2 or 4.1 file that describe a mesh. */
export class MshFile {
  readonly nodes = new MeshBuilder();
  readonly blocks: Block[] = [];
  /** By dimension and tag, like the next. */
  readonly names = [0, 1, 2, 3].map(() => new Map<number, string>());
  readonly entities = [0, 1, 2, 3].map(() => new Map<number, Entity>());
  private readonly scanner: Scanner;
  private readonly text: Values;
  private values: Values;
  private isVersion2 = false;
  /** The type of the counts and tags that the format calls `size_t`. */
  private size: NumberType = "uint64";
  private readonly vertexOfTag: (number | undefined)[] = [];
  private elementCount = 0;

  constructor(file: Uint8Array) {
    const bytes = withoutByteOrderMark(file);
    const start = new TextDecoder("latin1").decode(bytes.subarray(0, 1 << 16));
    const scanner = (this.scanner = new Scanner(bytes, { isMixed: /\$MeshFormat\s+\S+\s+1\s/i.test(start) }));
    this.values = this.text = textValues(scanner, true);
    const seen = new Set<string>();
    while (scanner.nextWord()) {
      const word = scanner.word();
      const name = word.slice(1).toLowerCase();
      if (name === "nod") throw this.unsupported("MSH 1");
      if (seen.has("meshformat") ? !word.startsWith("$") : name !== "meshformat" && name !== "comments")
        throw invalidAt(
          this.values,
          `expected ${seen.has("meshformat") ? "a section" : '"$MeshFormat"'}, found ${quote(word)}`,
        );
      seen.add(name);
      if (!this.readSection(name)) this.skipTo(`$End${word.slice(1)}`);
      else if (!scanner.nextWord() || !scanner.accept(`$end${name}`))
        throw invalidAt(
          this.values,
          `expected "$End${word.slice(1)}"; the section is cut short, or its counts are wrong`,
        );
    }
    for (const section of ["MeshFormat", "Nodes", "Elements"]) {
      if (!seen.has(section.toLowerCase()) && (section !== "Elements" || this.nodes.vertexCount > 0))
        throw invalidAt(this.values, `the file has no $${section}; it is cut short or holds no mesh`);
    }
  }

  private unsupported(what: string): CellwiseError {
    return new CellwiseError("unsupported", `${what} is not supported; save the mesh as MSH 2.2 or 4.1`, this.values);
  }

  private readSection(name: string): boolean {
    if (name === "meshformat") this.readFormat();
    else if (name === "physicalnames") this.readNames();
    else if (name === "entities" || name === "partitionedentities") this.readEntities(name !== "entities");
    else if (name === "nodes") this.readNodes();
    else if (name === "elements") this.readElements();
    else return false;
    return true;
  }

  private skipTo(end: string): void {
    const { scanner } = this;
    const keyword = end.toLowerCase();
    if (this.values === this.text) {
      while (scanner.nextLineAfterText()) if (scanner.accept(keyword)) return;
    } else {
      // Some programs leave no line end after binary data.
      for (let at = scanner.at - 1; (at = scanner.bytes.indexOf(DOLLAR, at + 1)) >= 0;) {
        scanner.at = at;
        if (scanner.accept(keyword)) return;
      }
    }
    throw invalidAt(this.values, `expected ${quote(end)}, but the file is cut short`);
  }

  private readFormat(): void {
    const { scanner, text } = this;
    const version = text.coordinate("float64");
    this.isVersion2 = version >= 2 && version < 3;
    if (!this.isVersion2 && version !== 4.1) throw this.unsupported(`MSH ${version}`);
    const isBinary = text.integer("int32", "the file type") === 1;
    this.size = text.integer("int32", "the data size") === 4 ? "uint32" : "uint64";
    if (!isBinary) return;
    scanner.leaveLine();
    this.values = binaryValues(scanner, scanner.bytes[scanner.at] === 1);
    if (this.integer("1") !== 1) throw invalidAt(this.values, "expected the binary number 1");
  }

  private readNames(): void {
    const { scanner, text } = this;
    for (let left = text.integer("int32", "the number of names"); left > 0; left--) {
      const [dimension, tag] = ["a dimension", "a physical tag"].map((wanted) => text.integer("int32", wanted));
      const name = scanner.restOfLine().replace(/^"(.*)"$/s, "$1");
      if (name !== "" && dimension >= 0) this.names.at(dimension)?.set(tag, name);
    }
  }

  private integer(wanted: string, type: NumberType = "int32"): number {
    return this.values.integer(type, wanted);
  }

  private count(what: string, limit = Infinity, type = this.size): number {
    const count = checkCount(this.values, this.integer(`the number of ${what}`, type), what, "int32");
    checkLimit(count, limit, what, this.values.place);
    return count;
  }

  private tags(what: string): number[] {
    return Array.from({ length: this.count(what, LIMITS.elements) }, () => Math.abs(this.integer("a tag")));
  }

  /** Moves to a section's data. In MSH 2, its count is text even in a binary file. */
  private openSection(what: string, limit: number): number {
    const { scanner, values, text } = this;
    if (this.isVersion2) {
      const count = checkCount(values, text.integer("int32", `the number of ${what}`), what, "int32");
      checkLimit(count, limit, what, values.place);
      if (values !== text) scanner.leaveLine();
      return count;
    }
    if (values !== text) scanner.leaveLine();
    const blocks = this.count("blocks");
    this.count(what, limit);
    values.skip(this.size, 2);
    return blocks;
  }

  private readEntities(isPartitioned: boolean): void {
    const { values } = this;
    if (values !== this.text) this.scanner.leaveLine();
    if (isPartitioned) {
      values.skip(this.size, 1);
      values.skip("int32", 2 * this.count("ghost entities"));
    }
    const counts = this.entities.map(() => this.count("entities", LIMITS.labels));
    this.entities.forEach((entities, dimension) => {
      for (let i = 0; i < counts[dimension]; i++) {
        const tag = this.integer("an entity tag");
        const [wholeDimension, whole] = isPartitioned
          ? [this.integer("a dimension"), this.integer("a tag")]
          : [dimension, tag];
        if (isPartitioned) this.tags("partitions");
        values.skip("float64", dimension === 0 ? 3 : 6);
        const physicals = this.tags("physical tags");
        const boundary = dimension === 0 ? [] : this.tags("bounding entities");
        entities.set(tag, { physicals, boundary, whole: wholeDimension === dimension ? whole : undefined });
      }
    });
  }

  private readNode(tag: number): void {
    const { values } = this;
    if (this.vertexOfTag[tag] !== undefined) throw invalidAt(values, `two nodes have the tag ${tag}`);
    this.vertexOfTag[tag] = this.nodes.addVertex(
      values.coordinate("float64"),
      values.coordinate("float64"),
      values.coordinate("float64"),
    );
  }

  private readNodes(): void {
    for (let left = this.openSection("nodes", LIMITS.vertices); left > 0; left--) {
      if (this.isVersion2) this.readNode(this.integer("a node tag"));
      else {
        const [dimension, , isParametric] = ["a dimension", "an entity tag", "0 or 1"].map((wanted) =>
          this.integer(wanted),
        );
        const tags = Array.from({ length: this.count("nodes", LIMITS.vertices) }, () =>
          this.integer("a node tag", this.size),
        );
        for (const tag of tags) {
          this.readNode(tag);
          if (isParametric) this.values.skip("float64", Math.max(dimension, 0));
        }
      }
    }
  }

  private newBlock(type: number, entity: number, physicals: readonly number[]): Block {
    const known = ELEMENT_TYPES.get(type);
    if (!known) throw new CellwiseError("unsupported", `elements of type ${type} are not supported`, this.values);
    return { shape: known.shape, nodesPerElement: known.nodes, entity, physicals, corners: [] };
  }

  private readCorners({ shape, nodesPerElement, corners }: Block, type: NumberType): void {
    checkLimit(++this.elementCount, LIMITS.elements, "elements");
    for (let i = 0; i < shape.corners; i++) {
      const tag = this.integer("a node tag", type);
      const vertex = this.vertexOfTag[tag];
      if (vertex === undefined) throw invalidAt(this.values, `there is no node ${tag}`);
      corners.push(vertex);
    }
    this.values.skip(type, nodesPerElement - shape.corners);
  }

  private readElements(): void {
    const count = this.openSection("elements", LIMITS.elements);
    if (this.isVersion2) this.readElementList(count);
    else for (let i = 0; i < count; i++) this.readBlock();
  }

  private readBlock(): void {
    const [dimension, tag, type] = ["a dimension", "an entity tag", "an element type"].map((wanted) =>
      this.integer(wanted),
    );
    const entity = this.entities.at(dimension)?.get(tag);
    const block = this.newBlock(type, entity?.whole ?? tag, entity?.physicals ?? []);
    for (let left = this.count("elements", LIMITS.elements); left > 0; left--) {
      this.values.skip(this.size, 1);
      this.readCorners(block, this.size);
    }
    if (block.corners.length > 0 && (!entity || entity.whole !== undefined)) this.blocks.push(block);
  }

  /** In text each element states its type and its number of tags; in binary a header does for a run of them. */
  private readElementList(count: number): void {
    const blocks = new Map<string, Block>();
    const isText = this.values === this.text;
    let [type, run, tagCount] = [0, 0, 0];
    for (let i = 0; i < count; i++, run--) {
      if (isText) this.integer("an element number");
      if (run <= 0) {
        type = this.integer("an element type");
        run = isText ? 1 : this.count("elements", Infinity, "int32");
        tagCount = this.count("tags", Infinity, "int32");
      }
      if (!isText) this.integer("an element number");
      const physical = tagCount > 0 ? Math.abs(this.integer("a physical tag")) : 0;
      const entity = tagCount > 1 ? this.integer("an entity tag") : 0;
      this.values.skip("int32", Math.max(tagCount - 2, 0));
      const key = `${type} ${physical} ${entity}`;
      let block = blocks.get(key);
      if (!block) {
        blocks.set(key, (block = this.newBlock(type, entity, physical === 0 ? [] : [physical])));
        checkLimit(blocks.size, LIMITS.labels, "entities");
      }
      this.readCorners(block, "int32");
    }
    for (const block of withRepeatsMerged(blocks.values())) this.blocks.push(block);
  }
}

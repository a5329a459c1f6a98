import type { Label } from "./labels.js";
import { LIMITS, checkLimit } from "./limits.js";
import type { Scanner } from "./scanner.js";

/** The elements of a mesh file. Each has a label, by its index in `labels`. */
export interface FileMesh {
  readonly positions: Float64Array | Float32Array;
  readonly triangles: Uint32Array;
  readonly faces: readonly number[][];
  readonly lines: readonly number[][];
  readonly points: readonly number[];
  readonly labels: readonly Label[];
  readonly triangleLabels: Int32Array;
  readonly faceLabels: readonly number[];
  readonly lineLabels: readonly number[];
  readonly pointLabels: readonly number[];
}

/** Collects the elements of a file. Vertices and triangles, the bulk of any file, go into typed arrays. */
export class MeshBuilder {
  vertexCount = 0;
  /** In triangles, segments and points. */
  elementCount = 0;
  private positions = new Float64Array(3 * 16);
  private triangles = new Uint32Array(3 * 16);
  private triangleLabels = new Int32Array(16);
  private triangleCount = 0;
  private readonly faces: number[][] = [];
  private readonly lines: number[][] = [];
  private readonly points: number[] = [];
  private readonly faceLabels: number[] = [];
  private readonly lineLabels: number[] = [];
  private readonly pointLabels: number[] = [];
  private readonly labels: Label[] = [{ groups: [] }];
  private readonly labelIndices = new Map([[JSON.stringify([[], null]), 0]]);
  private label = 0;

  get hasElements(): boolean {
    return this.elementCount > 0;
  }

  /** Labels the elements that are added from now on. */
  setLabel(label: Label): void {
    const key = JSON.stringify([label.groups, label.material]);
    this.label = this.labelIndices.get(key) ?? this.labels.push(label) - 1;
    this.labelIndices.set(key, this.label);
    checkLimit(this.labels.length, LIMITS.labels, "named parts");
  }

  /** Returns the index of the new vertex. */
  addVertex(x: number, y: number, z: number): number {
    const at = 3 * this.vertexCount;
    checkLimit(this.vertexCount + 1, LIMITS.vertices, "vertices");
    if (at === this.positions.length) this.positions = filledFrom(this.positions, new Float64Array(2 * at));
    this.positions[at] = x;
    this.positions[at + 1] = y;
    this.positions[at + 2] = z;
    return this.vertexCount++;
  }

  readVertex(scanner: Scanner): number {
    return this.addVertex(scanner.coordinate(), scanner.coordinate(), scanner.coordinate());
  }

  private count(elements: number): void {
    checkLimit((this.elementCount += elements), LIMITS.elements, "elements");
  }

  /** Adds a face of the first `count` corners, so that a reader can use one array for all its faces. */
  addFace(corners: readonly number[], count: number): void {
    this.count(count - 2);
    if (count > 3) {
      this.faces.push(corners.slice(0, count));
      this.faceLabels.push(this.label);
      return;
    }
    const triangle = this.triangleCount++;
    if (triangle === this.triangleLabels.length) {
      this.triangles = filledFrom(this.triangles, new Uint32Array(6 * triangle));
      this.triangleLabels = filledFrom(this.triangleLabels, new Int32Array(2 * triangle));
    }
    for (let corner = 0; corner < 3; corner++) this.triangles[3 * triangle + corner] = corners[corner];
    this.triangleLabels[triangle] = this.label;
  }

  addLine(corners: readonly number[], count: number): void {
    this.count(count - 1);
    this.lines.push(corners.slice(0, count));
    this.lineLabels.push(this.label);
  }

  addPoint(vertex: number): void {
    this.count(1);
    this.points.push(vertex);
    this.pointLabels.push(this.label);
  }

  /** Adds a point, a segment or a face, by the number of corners. */
  addElement(corners: readonly number[], count: number): void {
    if (count === 1) this.addPoint(corners[0]);
    else if (count === 2) this.addLine(corners, count);
    else this.addFace(corners, count);
  }

  /** Makes every vertex a point, and returns the warning for it: the file may be a point cloud or a broken mesh. */
  takeAsPointCloud(): string {
    this.label = 0;
    for (let vertex = 0; vertex < this.vertexCount; vertex++) this.addPoint(vertex);
    return "the file has vertices but no faces, so they were read as lone points";
  }

  build(): FileMesh {
    const { faces, lines, points, labels, faceLabels, lineLabels, pointLabels } = this;
    return {
      positions: this.positions.subarray(0, 3 * this.vertexCount),
      triangles: this.triangles.subarray(0, 3 * this.triangleCount),
      triangleLabels: this.triangleLabels.subarray(0, this.triangleCount),
      ...{ faces, lines, points, labels, faceLabels, lineLabels, pointLabels },
    };
  }
}

function filledFrom<T extends Float64Array | Uint32Array | Int32Array>(source: ArrayLike<number>, target: T): T {
  target.set(source);
  return target;
}

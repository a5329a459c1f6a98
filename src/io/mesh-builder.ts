import type { MeshInput } from "../boolean/mesh-input.js";
import type { Scanner } from "./scanner.js";

/** Collects the elements of a text file. Vertices and triangles, the bulk of any file, go into typed arrays. */
export class MeshBuilder {
  vertexCount = 0;
  private positions = new Float64Array(3 * 256);
  private triangles = new Uint32Array(3 * 256);
  private triangleCount = 0;
  private readonly faces: number[][] = [];
  private readonly lines: number[][] = [];
  private readonly points: number[] = [];

  get hasElements(): boolean {
    return this.triangleCount + this.faces.length + this.lines.length + this.points.length > 0;
  }

  /** Reads three coordinates, and returns the index of the new vertex. */
  readVertex(scanner: Scanner): number {
    const at = 3 * this.vertexCount;
    if (at === this.positions.length) this.positions = filledFrom(this.positions, new Float64Array(2 * at));
    for (let axis = 0; axis < 3; axis++) this.positions[at + axis] = scanner.coordinate();
    return this.vertexCount++;
  }

  /** Adds a face of the first `count` corners, so that a reader can use one array for all its faces. */
  addFace(corners: readonly number[], count: number): void {
    if (count > 3) {
      this.faces.push(corners.slice(0, count));
      return;
    }
    const at = 3 * this.triangleCount++;
    if (at === this.triangles.length) this.triangles = filledFrom(this.triangles, new Uint32Array(2 * at));
    for (let corner = 0; corner < 3; corner++) this.triangles[at + corner] = corners[corner];
  }

  addLine(corners: readonly number[], count: number): void {
    this.lines.push(corners.slice(0, count));
  }

  addPoint(vertex: number): void {
    this.points.push(vertex);
  }

  /** Makes every vertex a point, and returns the warning for it: the file may be a point cloud or a broken mesh. */
  takeAsPointCloud(): string {
    for (let vertex = 0; vertex < this.vertexCount; vertex++) this.addPoint(vertex);
    return "the file has vertices but no faces, so they were read as lone points";
  }

  build(): MeshInput {
    return {
      positions: this.positions.subarray(0, 3 * this.vertexCount),
      triangles: this.triangles.subarray(0, 3 * this.triangleCount),
      faces: this.faces,
      lines: this.lines,
      points: this.points,
    };
  }
}

function filledFrom<T extends Float64Array | Uint32Array>(source: ArrayLike<number>, target: T): T {
  target.set(source);
  return target;
}

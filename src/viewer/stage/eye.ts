import { OrthographicCamera, Vector3, type Vector4 } from "three";
import { OrbitControls } from "three/examples/jsm/controls/OrbitControls.js";
import type { Drawing } from "../drawing.js";
import { extentAlong } from "./extent.js";

/** From the model toward the eye. That of the top is not quite upright, so that y points up the screen. */
export const DIRECTIONS = {
  Corner: [0.56, -0.68, 0.47],
  Front: [0, -1, 0],
  Right: [1, 0, 0],
  Top: [0, -1e-5, 1],
} as const;

const DISTANCE = 10;
/** The share of a panel that a fitted model takes up. */
const FILLING = 0.76;

/** The one camera of all panels. It is orthographic, so that what is parallel or flush looks so. */
export class Eye {
  readonly camera = new OrthographicCamera();
  readonly controls: OrbitControls;
  #width = 1;
  #height = 1;

  constructor(onChange: () => void) {
    this.camera.up.set(0, 0, 1);
    this.camera.position.fromArray(DIRECTIONS.Corner).setLength(DISTANCE);
    this.controls = new OrbitControls(this.camera);
    Object.assign(this.controls, { zoomToCursor: true, minZoom: 1e-4, maxZoom: 1e5 });
    this.controls.addEventListener("change", onChange);
  }

  /** The length that a CSS pixel covers. */
  get pixel(): number {
    return 2 / (this.camera.zoom * Math.min(this.#width, this.#height));
  }

  /** The screen's right, up and outward directions. */
  get axes(): Vector3[] {
    this.camera.updateMatrixWorld();
    return [0, 1, 2].map((column) => new Vector3().setFromMatrixColumn(this.camera.matrixWorld, column));
  }

  resize(width: number, height: number): void {
    [this.#width, this.#height] = [Math.max(width, 1), Math.max(height, 1)];
    const least = Math.min(this.#width, this.#height);
    const [right, top] = [this.#width / least, this.#height / least];
    Object.assign(this.camera, { left: -right, right, top, bottom: -top }).updateProjectionMatrix();
  }

  /** Keeps all within `reach` of the origin between the near and far planes, with room for lines that are lifted. */
  focus(reach: number): void {
    const { camera } = this;
    const depth = camera.position.dot(this.axes[2]);
    const room = 1.5 * reach + 200 * this.pixel;
    Object.assign(camera, { near: depth - room, far: depth + room }).updateProjectionMatrix();
  }

  lookFrom(direction: readonly number[]): void {
    this.camera.position.fromArray(direction).setLength(DISTANCE).add(this.controls.target);
    this.controls.update();
  }

  fit(drawings: readonly Drawing[], explode: number, section?: Vector4): void {
    const { camera, controls, axes } = this;
    const extents = axes.map((axis) => extentAlong(drawings, explode, axis, section));
    controls.target.set(0, 0, 0);
    extents.forEach(([low, high], i) => controls.target.addScaledVector(axes[i], (low + high) / 2));
    camera.position.copy(controls.target).addScaledVector(axes[2], DISTANCE);
    const [width, height] = extents.map(([low, high]) => high - low);
    const size = Math.max(width / camera.right, height / camera.top);
    camera.zoom = size > 1e-4 ? (2 * FILLING) / size : 1;
    camera.updateProjectionMatrix();
    controls.update();
  }
}

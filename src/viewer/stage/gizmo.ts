import {
  BoxGeometry,
  type Camera,
  EdgesGeometry,
  LineBasicMaterial,
  LineSegments,
  Quaternion,
  Scene,
  Vector3,
} from "three";
import { TransformControls } from "three/examples/jsm/controls/TransformControls.js";
import type { Vector } from "../../index.js";

/** An operand's box in drawn coordinates. */
export interface Pose {
  readonly centre: Vector;
  /** In degrees about x, then y, then z. */
  readonly angles: Vector;
}

export interface Grip extends Pose {
  readonly mode: "translate" | "rotate";
  readonly size: Vector;
}

const DEGREE = Math.PI / 180;
const TURN = 5 * DEGREE;

/** The handles that move or turn an operand, and its box, which follows the pointer while the results catch up. */
export class Gizmo {
  readonly scene = new Scene();
  readonly controls: TransformControls;
  readonly #box = new LineSegments(
    new EdgesGeometry(new BoxGeometry()),
    new LineBasicMaterial({ color: 0x5b6b82, transparent: true, opacity: 0.55, depthTest: false }),
  );

  readonly #start = new Quaternion();

  constructor(camera: Camera, onChange: () => void, onDrag: (pose: Pose) => void) {
    const box = this.#box;
    box.rotation.order = "ZYX";
    this.controls = new TransformControls(camera);
    this.controls.setRotationSnap(TURN);
    this.controls.setColors(0xd93a3a, 0x25994f, 0x2563d9, 0xf5a300);
    this.scene.add(box, this.controls.getHelper());
    box.material.visible = false;
    this.controls.addEventListener("axis-changed", onChange);
    this.controls.addEventListener("dragging-changed", () => {
      box.material.visible = this.controls.dragging;
      this.#start.copy(box.quaternion);
      onChange();
    });
    this.controls.addEventListener("objectChange", () => {
      this.#turnLikeADial(camera);
      const { x, y, z } = box.rotation;
      onDrag({ centre: box.position.toArray(), angles: [x / DEGREE, y / DEGREE, z / DEGREE] });
      onChange();
    });
  }

  /** three.js reads a drag along the near side of a ring. A ring that faces the eye has none, and follows the pointer. */
  #turnLikeADial(camera: Camera): void {
    const {
      mode,
      axis: name,
      pointStart,
      pointEnd,
    } = this.controls as TransformControls & Record<"pointStart" | "pointEnd", Vector3>;
    const axis = new Vector3(...["X", "Y", "Z"].map((each) => Number(each === name)));
    if (mode !== "rotate" || Math.abs(camera.getWorldDirection(new Vector3()).dot(axis)) < 0.9) return;
    const angle = Math.atan2(pointStart.clone().cross(pointEnd).dot(axis), pointStart.dot(pointEnd));
    this.#box.quaternion.setFromAxisAngle(axis, TURN * Math.round(angle / TURN)).multiply(this.#start);
  }

  get isShown(): boolean {
    return this.controls.object === this.#box;
  }

  set(grip: Grip | undefined): void {
    if (this.controls.dragging) return;
    if (grip === undefined) {
      this.controls.detach();
      return;
    }
    const [x, y, z] = grip.angles;
    this.#box.position.fromArray(grip.centre);
    this.#box.rotation.set(x * DEGREE, y * DEGREE, z * DEGREE);
    this.#box.scale.fromArray(grip.size.map((length) => Math.max(length, 1e-4)));
    this.controls.attach(this.#box).setMode(grip.mode);
  }
}

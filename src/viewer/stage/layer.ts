import { BufferGeometry, DoubleSide, type IUniform, LineSegments, Mesh, Points, ShaderMaterial, Vector4 } from "three";
import { channelsOf } from "../colours.js";
import type { Batch } from "../drawing.js";
import { geometryOf } from "./geometry.js";
import { ARROWS, BANDS, DOTS, FACES, HAIRLINES } from "./shaders.js";

const SHAPES = { faces: FACES, bands: BANDS, arrows: ARROWS, hairlines: HAIRLINES, dots: DOTS };

export interface Style {
  readonly shape: keyof typeof SHAPES;
  /** The colour of what has none of its own. */
  readonly ink?: number;
  readonly alpha?: number;
  /** In pixels. For faces, 1 if walls are to give way to their other side. */
  readonly width?: number;
  /** The spacing in pixels below which elements fade away. */
  readonly fading?: number;
  /** Whether cells show in their own colours. */
  readonly isTinted?: boolean;
  /** Whether it is drawn through whatever is in front of it. */
  readonly isOverlay?: boolean;
  readonly ignoresFilter?: boolean;
}

/** One batch in one style. It outlives its geometry, so that its shader is compiled only once. */
export class Layer {
  readonly material: ShaderMaterial;
  readonly object: Mesh | LineSegments | Points;

  constructor(
    readonly style: Style,
    shared: Record<string, IUniform>,
  ) {
    const { shape, ink = 0x27303d, alpha = 1, width = 0, fading = 0, isOverlay = false } = style;
    const { isTinted = false, ignoresFilter = false } = style;
    const own = {
      ink: new Vector4(...channelsOf(ink).map((value) => value / 255), alpha),
      bias: shape === "faces" ? 0 : 1 + width,
      showsPlain: true,
      isCap: false,
      width,
      fading,
      isTinted,
      ignoresFilter,
    };
    this.material = new ShaderMaterial({
      ...SHAPES[shape],
      uniforms: { ...shared, ...Object.fromEntries(Object.entries(own).map(([name, value]) => [name, { value }])) },
      side: DoubleSide,
      transparent: true,
      depthTest: !isOverlay,
      depthWrite: false,
      polygonOffset: shape === "faces",
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    });
    this.object = shape === "dots" ? new Points() : shape === "hairlines" ? new LineSegments() : new Mesh();
    this.object.material = this.material;
    this.object.frustumCulled = false;
    this.object.visible = false;
  }

  get isEmpty(): boolean {
    const { attributes } = this.object.geometry;
    return !("position" in attributes) || attributes.position.count === 0;
  }

  set(batch: Batch | undefined): void {
    const { shape } = this.style;
    this.object.geometry.dispose();
    this.object.geometry = batch ? geometryOf(batch, shape === "bands" || shape === "arrows") : new BufferGeometry();
  }

  /** Draws the geometry of another layer, which stays that layer's to dispose of. */
  borrow(other: Layer): void {
    this.object.geometry = other.object.geometry;
  }
}

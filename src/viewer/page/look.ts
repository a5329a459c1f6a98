import { Vector3, Vector4 } from "three";
import type { Drawing } from "../drawing.js";
import { extentAlong } from "../stage/extent.js";
import type { Look } from "../stage/figure.js";
import type { Display } from "./workspace.js";

/** Unless it is flipped, a section takes away the side that the first view looks at. */
const NORMALS = { x: [1, 0, 0], y: [0, -1, 0], z: [0, 0, 1] };

function sectionOf({ sectionAxis, sectionDepth, isSectionFlipped, explode }: Display, drawings: readonly Drawing[]) {
  if (sectionAxis === "off") return undefined;
  const normal = new Vector3().fromArray(typeof sectionAxis === "string" ? NORMALS[sectionAxis] : sectionAxis);
  const [low, high] = extentAlong(drawings, explode, normal);
  return new Vector4(...normal, high + sectionDepth * (low - high)).multiplyScalar(isSectionFlipped ? -1 : 1);
}

export function lookOf(display: Display, drawings: readonly Drawing[]): Look {
  return { ...display, opacity: 1 - display.transparency, section: sectionOf(display, drawings) };
}

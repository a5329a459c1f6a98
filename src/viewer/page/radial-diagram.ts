import { cssColour, seriesColour } from "../colours.js";
import type { RadialStep } from "../protocol.js";
import { svg } from "./dom.js";

const RADIUS = 46;

const at = (angle: number, radius: number) => ({ x: radius * Math.cos(angle), y: -radius * Math.sin(angle) });

/** The faces around an edge that points at the reader, at their true angles, with the regions between them. */
export function radialDiagram(steps: readonly RadialStep[]): SVGElement {
  const wedges = steps.map(({ angle, region }, i) => {
    if (region < 0) return undefined;
    const end = steps.at(i + 1)?.angle ?? 2 * Math.PI;
    // In two arcs, since one cannot make a full turn.
    const [start, ...stops] = [angle, (angle + end) / 2, end].map((each) => at(each, RADIUS - 6));
    const arcs = stops.map(({ x, y }) => `A${RADIUS - 6} ${RADIUS - 6} 0 0 0 ${x} ${y}`).join("");
    return svg("path", {
      d: `M0 0L${start.x} ${start.y}${arcs}z`,
      fill: cssColour(seriesColour(region)),
      opacity: 0.6,
    });
  });
  const spokes = steps.flatMap(({ angle, face }) => [
    svg("line", { x2: at(angle, RADIUS).x, y2: at(angle, RADIUS).y }),
    svg("text", at(angle, RADIUS + 13), String(face)),
  ]);
  const attributes = {
    class: "radial",
    viewBox: "-74 -68 148 136",
    role: "img",
    "aria-label": "The faces around the edge",
  };
  return svg("svg", attributes, wedges, spokes, svg("circle", { r: 5.5 }), svg("circle", { r: 1.5, class: "tip" }));
}

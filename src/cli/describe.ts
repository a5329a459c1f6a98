import { listed } from "../io/losses.js";
import type { GeneratedMesh } from "../node/gmsh/index.js";
import { counted } from "../topology/checks.js";
import type { Model } from "../topology/model.js";
import type { Summary } from "../topology/summary.js";

const LABEL_WIDTH = 17;
const GROUPS_LISTED = 12;

/** Twelve digits hide the noise of summation. `--json` gives all of them. */
const rounded = (value: number) => String(Number(value.toPrecision(12)));
const point = (coordinates: readonly number[]) => `(${coordinates.map(rounded).join(", ")})`;

/** The summary of a model as lines for people. Measures of parts that the model does not have are left out. */
export function describeModel(model: Model, summary: Summary, valid?: boolean): string[] {
  const { cells, betti, ...measures } = summary;
  const bounds = model.bounds();
  const rows: string[] = [];
  const row = (label: string, text: string) => rows.push(label.padEnd(LABEL_WIDTH) + text);
  const rowUnlessZero = (label: string, value: number) => value !== 0 && row(label, rounded(value));

  if (model.name !== undefined) row("name", model.name);
  if (model.unit !== undefined) row("unit", model.unit);
  const counts = [
    counted(cells.vertices, "vertex", "vertices"),
    counted(cells.edges, "edge"),
    counted(cells.faces, "face"),
    counted(cells.regions, "region"),
  ];
  row("cells", bounds ? counts.join(", ") : "none: the model is empty");
  row("volume", rounded(measures.volume));
  rowUnlessZero("boundary area", measures.boundaryArea);
  rowUnlessZero("wall area", measures.wallArea);
  rowUnlessZero("sheet area", measures.sheetArea);
  rowUnlessZero("wire length", measures.wireLength);
  rowUnlessZero("isolated points", measures.isolatedPoints);
  row("topology", ["component", "tunnel", "void"].map((noun, i) => counted(betti[i], noun)).join(", "));
  if (bounds) row("bounds", `${point(bounds.min)} to ${point(bounds.max)}`);
  if (model.groupHandles?.size) row("named groups", listed([...model.groupHandles.keys()], GROUPS_LISTED));
  if (valid !== undefined) row("valid", valid ? "yes" : "no");
  return rows;
}

export function describeMesh({ nodes, elements, groups }: Omit<GeneratedMesh, "bytes" | "warnings">): string[] {
  const counts = Object.entries(elements).map(([shape, count]) => `${shape} ${count}`);
  const rows = {
    nodes: String(nodes),
    elements: counts.reverse().join(", "),
    "physical groups": listed(groups, GROUPS_LISTED),
  };
  return Object.entries(rows).map(([label, text]) => label.padEnd(LABEL_WIDTH) + text);
}

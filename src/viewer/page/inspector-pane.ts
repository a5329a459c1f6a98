import type { Summary } from "../../index.js";
import { CELL_NAMES } from "../../topology/checks.js";
import { operandColour } from "../colours.js";
import { type Inspection, operandLetter } from "../protocol.js";
import { cellReport, measureText, part, table } from "./cell-report.js";
import { type Child, fill, html } from "./dom.js";
import { button, hint, section, swatch } from "./widgets.js";
import { PLURALS } from "./words.js";
import type { Workspace } from "./workspace.js";

const ORIGINS_LISTED = 12;

function summaryTable({ cells, betti, ...sizes }: Summary): HTMLElement {
  const measures = [
    ["Volume", sizes.volume],
    ["Boundary area", sizes.boundaryArea],
    ["Wall area", sizes.wallArea],
    ["Sheet area", sizes.sheetArea],
    ["Wire length", sizes.wireLength],
    ["Lone points", sizes.isolatedPoints],
  ] as const;
  return table([
    ...[cells.vertices, cells.edges, cells.faces, cells.regions].map(
      (count, i) => [PLURALS[i], String(count)] as const,
    ),
    ...measures.flatMap(([name, value]) => (value === 0 ? [] : [[name, measureText(value)] as const])),
    ...["Components", "Tunnels", "Voids"].map((name, i) => [name, String(betti[i])] as const),
  ]);
}

function originLines(origins: Inspection["origins"]): Child[] {
  return [...new Set(origins.map(({ operand }) => operand))].map((operand) => {
    const cells = origins
      .filter((each) => each.operand === operand)
      .map(({ dimension, id }) => `${CELL_NAMES[dimension]} ${id}`);
    const rest = cells.length > ORIGINS_LISTED ? ` and ${cells.length - ORIGINS_LISTED} more` : "";
    const letter = swatch(operandColour(operand), "letter", operandLetter(operand));
    return html("p", { class: "origin" }, letter, ` ${cells.slice(0, ORIGINS_LISTED).join(", ")}${rest}`);
  });
}

export function inspectorPane(workspace: Workspace): HTMLElement {
  const body = html("div");
  workspace.watch(
    ({ shown, selection }) => [shown?.panels, selection],
    ({ shown, selection }) => {
      const panels = shown?.panels ?? [];
      if (selection === undefined) {
        const advice = hint("Click a face, an edge or a vertex. Click the same spot again for the cell behind it.");
        fill(body, advice, panels.length === 1 && part("Whole model", summaryTable(panels[0].summary)));
        return;
      }
      const { panel, inspection } = selection;
      const visit = (dimension: number, id: number, mustTrace = false): void => {
        workspace.select(panel, panels[panel].drawing.firsts[dimension] + id, mustTrace);
      };
      const { dimension, id, origins, isTraced } = inspection;
      const trace = button(
        "Trace the whole cell",
        () => {
          visit(dimension, id, true);
        },
        { class: "link", title: "This takes long on a model so large" },
      );
      fill(
        body,
        cellReport(
          inspection,
          visit,
          part("Origin", originLines(origins), !isTraced && [hint("At one point of the cell."), trace]),
        ),
      );
    },
  );
  return section("Cell", body);
}

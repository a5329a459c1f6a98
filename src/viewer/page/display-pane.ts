import type { Vector } from "../../index.js";
import type { Drawing } from "../drawing.js";
import { NON_MANIFOLD_COLOUR, OPEN_COLOUR } from "../stage/styles.js";
import { html } from "./dom.js";
import { button, checkbox, choice, press, row, section, slider, swatch } from "./widgets.js";
import type { Workspace } from "./workspace.js";

/** @param towardEye gives the direction from the model to the camera */
export function displayPane(workspace: Workspace, towardEye: () => Vector): HTMLElement {
  const ranged = (label: string, key: "transparency" | "explode" | "sectionDepth", greatest: number): HTMLElement => {
    const control = slider(label, greatest, (value) => {
      workspace.setDisplay({ [key]: value });
    });
    workspace.watch(
      ({ display }) => [display[key]],
      ({ display }) => {
        control.show(display[key]);
      },
    );
    return control.element;
  };
  const switched = (
    key: "showsEdges" | "showsVertices" | "marksEdges" | "marksVertices" | "marksOpen",
    ...label: (Node | string)[]
  ) => {
    const control = checkbox(label, (isOn) => {
      workspace.setDisplay({ [key]: isOn });
    });
    workspace.watch(
      ({ display }) => [display[key]],
      ({ display }) => {
        control.show(display[key]);
      },
    );
    return control.element;
  };
  const axis = choice(
    "Section",
    [
      ["off", "Off"],
      ["x", "X"],
      ["y", "Y"],
      ["z", "Z"],
      ["eye", "Eye", "Across the present line of sight"],
    ] as const,
    (value) => {
      workspace.setDisplay({ sectionAxis: value === "eye" ? towardEye() : value });
    },
  );
  const flip = button("Flip", () => {
    workspace.setDisplay({ isSectionFlipped: !workspace.state.display.isSectionFlipped });
  });
  const depth = row("Depth", ranged("Depth", "sectionDepth", 1), flip);
  workspace.watch(
    ({ display }) => [display],
    ({ display: { sectionAxis, isSectionFlipped } }) => {
      axis.show(typeof sectionAxis === "string" ? sectionAxis : "eye");
      depth.hidden = sectionAxis === "off";
      press(flip, isSectionFlipped);
    },
  );
  const marked = (
    key: Parameters<typeof switched>[0],
    name: keyof Drawing["counts"],
    label: string,
    colour: number,
  ): HTMLElement => {
    const count = html("span", { class: "count", title: "In all panels" });
    workspace.watch(
      ({ shown }) => [shown?.panels],
      ({ shown }) =>
        (count.textContent = String(shown?.panels.reduce((sum, { drawing }) => sum + drawing.counts[name], 0) ?? "")),
    );
    return switched(key, swatch(colour, key === "marksVertices" ? "dot" : "stroke"), label, count);
  };
  return section(
    "Display",
    row("Transparency", ranged("Transparency", "transparency", 0.95)),
    row("Explode", ranged("Explode", "explode", 2)),
    row("Section", axis.element),
    depth,
    html("div", { class: "pair" }, switched("showsEdges", "Edges"), switched("showsVertices", "Vertices")),
    marked("marksEdges", "nonManifoldEdges", "Non-manifold edges", NON_MANIFOLD_COLOUR),
    marked("marksVertices", "nonManifoldVertices", "Non-manifold vertices", NON_MANIFOLD_COLOUR),
    marked("marksOpen", "openEdges", "Open edges", OPEN_COLOUR),
  );
}

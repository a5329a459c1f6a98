// The entry point of the page.
import { sketchMode } from "../sketch/mode.js";
import { colourPane } from "./colour-pane.js";
import { displayPane } from "./display-pane.js";
import { embedded, html, svg } from "./dom.js";
import { galleryDialog } from "./gallery.js";
import { inspectorPane } from "./inspector-pane.js";
import { attempt, notices, notify } from "./notices.js";
import { acceptFiles, openContents } from "./opening.js";
import { operandsPane, operationPane } from "./operands-pane.js";
import { downloadDialog, savePicture } from "./saving.js";
import { viewport } from "./viewport.js";
import { button, choice, dialog, icon } from "./widgets.js";
import { Workspace } from "./workspace.js";

function logo(): SVGElement {
  const sides = { "#6ea3dc": "M12 2l9 5-9 5-9-5z", "#f2b258": "M3 7l9 5v10l-9-5z", "#4fb286": "M21 7l-9 5v10l9-5z" };
  const paths = Object.entries(sides).map(([fill, d]) => svg("path", { d, fill }));
  return svg("svg", { class: "logo", viewBox: "0 0 24 24", "aria-hidden": "true" }, paths);
}

async function start(): Promise<void> {
  const workspace = new Workspace();
  const [models, sketch] = [html("main"), html("main")];
  workspace.watch(
    ({ mode }) => [mode],
    ({ mode }) => {
      [models.hidden, sketch.hidden] = [mode !== "models", mode !== "sketch"];
      if (mode === "sketch" && !sketch.hasChildNodes()) sketch.append(...sketchMode(workspace));
    },
  );
  const { element, stage } = viewport(workspace);
  const towardEye = () => stage.eye.axes[2].toArray();
  models.append(
    html("aside", {}, operandsPane(workspace), operationPane(workspace), displayPane(workspace, towardEye)),
    element,
    html("aside", {}, colourPane(workspace), inspectorPane(workspace)),
  );

  const chooseFiles = acceptFiles(workspace);
  const showGallery = galleryDialog(workspace, chooseFiles);
  const licences = dialog("Licences", html("pre", {}, embedded("licences")));
  const modes = choice(
    "Mode",
    [
      ["models", "Models"],
      ["sketch", "Sketch"],
    ] as const,
    (mode) => {
      workspace.update({ mode });
    },
  );
  const outputs = [
    button([icon("picture"), "Save PNG"], () => attempt(() => savePicture(stage))),
    button([icon("download"), "Download"], downloadDialog(workspace), { class: "primary" }),
  ];
  workspace.watch(
    ({ mode, shown, operands }) => [mode, shown, operands],
    ({ mode, shown, operands }) => {
      modes.show(mode);
      for (const output of outputs) output.disabled = shown === undefined || mode !== "models";
      document.title = [
        operands
          .slice(0, 3)
          .map(({ name }) => name)
          .join(", "),
        "cellwise",
      ]
        .filter(Boolean)
        .join(" · ");
    },
  );
  const header = html(
    "header",
    {},
    html("h1", {}, logo(), "cellwise"),
    modes.element,
    html("span", { class: "gap" }),
    button(
      "Licences",
      () => {
        licences.showModal();
      },
      { class: "quiet" },
    ),
    button([icon("gallery"), "Examples"], showGallery),
    button([icon("open"), "Open"], chooseFiles),
    outputs,
  );
  document.body.prepend(header, models, sketch);

  workspace.update({ formats: await workspace.engine.call("formats") });
  if (!(await openContents(workspace))) showGallery();
}

document.body.append(notices);
if (html("canvas").getContext("webgl2")) void attempt(start);
else notify("This page needs WebGL 2, which the browser lacks or has turned off.");

import type { Subject } from "../contents.js";
import type { Stage } from "../stage/stage.js";
import { download, fill, html, on } from "./dom.js";
import { attempt, clearNotices, notify } from "./notices.js";
import { button, checkbox, dialog, option, row } from "./widgets.js";
import { formulaOf, stemOf, titleOf } from "./words.js";
import type { Workspace } from "./workspace.js";

const RESULTS = ["union", "intersection", "difference", "reverse", "xor", "fragment"] as const;

/** Returns what opens the dialog that downloads a model. */
export function downloadDialog(workspace: Workspace): () => void {
  const [models, formats] = ["Model", "Format"].map((name) => html("select", { "aria-label": name }));
  const flags = { ascii: false, manifold: false };
  const ascii = checkbox("As text, which keeps Float64 coordinates", (isOn) => (flags.ascii = isOn));
  const manifold = checkbox("Only solids, as manifold shells", (isOn) => (flags.manifold = isOn));
  const writable = () => workspace.state.formats.filter(({ canWrite }) => canWrite);
  const showFlags = (): void => {
    ascii.element.hidden = formats.value !== "stl";
    manifold.element.hidden = formats.value !== "stl" && formats.value !== "obj" && formats.value !== "off";
  };
  on(formats, "change", showFlags);
  let subjects: Subject[] = [];
  const save = async (): Promise<void> => {
    const subject = subjects[models.selectedIndex];
    const { format, extensions } = writable()[formats.selectedIndex];
    const name = stemOf(subject, workspace.state.operands) + extensions[0];
    const options = {
      format,
      ...(!ascii.element.hidden && { ascii: flags.ascii }),
      ...(!manifold.element.hidden && { manifold: flags.manifold }),
    };
    box.close();
    clearNotices();
    const { bytes, warnings } = await workspace.engine.call("write", subject, options);
    download(name, new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/octet-stream" }));
    for (const warning of warnings) notify(`${name}: ${warning}`, "warning");
  };
  const actions = html(
    "div",
    { class: "actions" },
    button("Save", () => attempt(save), { class: "primary" }),
  );
  const box = dialog(
    "Download",
    row("Model", models),
    row("Format", formats),
    ascii.element,
    manifold.element,
    actions,
  );
  return () => {
    const { operands, shown, selection } = workspace.state;
    subjects = [...(operands.length > 1 ? RESULTS : []), ...operands.keys()];
    fill(
      models,
      subjects.map((subject) =>
        option(subject, `${formulaOf(subject, operands.length)} · ${titleOf(subject, operands)}`),
      ),
    );
    models.value = String(shown?.panels[selection?.panel ?? 0].subject ?? 0);
    if (formats.length === 0)
      fill(
        formats,
        writable().map(({ format, extensions }) => option(format, extensions[0])),
      );
    showFlags();
    box.showModal();
  };
}

/** Downloads the panels as they are, with their captions, on white. */
export async function savePicture(stage: Stage): Promise<void> {
  stage.draw();
  const { canvas, panels } = stage;
  const picture = html("canvas", { width: canvas.width, height: canvas.height });
  const pen = picture.getContext("2d") as CanvasRenderingContext2D;
  const whole = canvas.getBoundingClientRect();
  pen.fillStyle = "white";
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.drawImage(canvas, 0, 0);
  pen.scale(canvas.width / whole.width, canvas.height / whole.height);
  pen.textBaseline = "middle";
  for (const text of panels.flatMap((panel) => Array.from(panel.querySelectorAll("b, span, p")))) {
    const { left, top, height } = text.getBoundingClientRect();
    const { fontWeight, fontSize, fontFamily, color } = getComputedStyle(text);
    Object.assign(pen, { font: `${fontWeight} ${fontSize} ${fontFamily}`, fillStyle: color });
    pen.fillText(text.textContent, left - whole.left, top + height / 2 - whole.top);
  }
  const png = await new Promise<Blob | null>((resolve) => {
    picture.toBlob(resolve);
  });
  if (png === null) throw new Error("the browser could not make the picture");
  download("cellwise.png", png);
}

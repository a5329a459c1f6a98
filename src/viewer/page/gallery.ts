import type { Enclosure, View } from "../contents.js";
import type { EngineCalls, Scheme } from "../protocol.js";
import { Stage } from "../stage/stage.js";
import { embedded, html } from "./dom.js";
import { lookOf } from "./look.js";
import { attempt, clearNotices } from "./notices.js";
import { sourceOf } from "./opening.js";
import { frameAround, ZERO } from "./placement.js";
import { Remote } from "./remote.js";
import { button, dialog, hint, icon } from "./widgets.js";
import { type Display, PLAIN_DISPLAY, PLAIN_SCHEME, type Workspace } from "./workspace.js";

/** An entry of fixtures/gallery.json. */
interface Example {
  readonly scene: string;
  readonly title: string;
  readonly about: string;
  /** Left out, the scene's own result. */
  readonly view?: View;
  readonly scheme?: Partial<Scheme>;
  readonly display?: Partial<Display>;
}

interface Gallery {
  readonly examples: readonly Example[];
  readonly files: Enclosure["files"];
}

const sourceOfExample = ({ files }: Gallery, { scene }: Example) => sourceOf({ path: scene, files }, true);

/** Draws each example on its card, with an engine and a stage of its own, for as long as the cards are on show. */
async function drawPictures(
  gallery: Gallery,
  pictures: readonly HTMLCanvasElement[],
  isWanted: () => boolean,
): Promise<void> {
  const engine = new Remote<EngineCalls>("models");
  const canvas = html("canvas", { class: "studio" });
  document.body.append(canvas);
  const stage = new Stage(canvas, [canvas]);
  try {
    for (const [i, example] of gallery.examples.entries()) {
      if (pictures[i].hasAttribute("width")) continue;
      const source = await sourceOfExample(gallery, example);
      const { operands, view = 0, settings = {} } = await engine.call("open", source);
      const { panels = [], colouring } = await engine.call("show", {
        operands: operands.map((_, part) => ({ source: source.id, part, matrix: undefined })),
        subjects: [view === "compare" ? "union" : view],
        frame: frameAround(operands.map(({ bounds }) => ({ bounds, offset: ZERO, angles: ZERO }))),
        scheme: { ...PLAIN_SCHEME, ...example.scheme },
        settings,
      });
      if (!isWanted()) return;
      stage.setDrawings(panels.map(({ drawing }) => drawing));
      stage.figures[0].paint(colouring, colouring.entries[0], new Set());
      stage.setLook(lookOf({ ...PLAIN_DISPLAY, ...example.display }, stage.drawings));
      stage.fit();
      stage.draw();
      Object.assign(pictures[i], { width: canvas.width, height: canvas.height })
        .getContext("2d")
        ?.drawImage(canvas, 0, 0);
    }
  } finally {
    engine.stop();
    stage.dispose();
    canvas.remove();
  }
}

/** Returns what opens the gallery. It closes when a model is opened. */
export function galleryDialog(workspace: Workspace, chooseFiles: () => void): () => void {
  const gallery = JSON.parse(embedded("gallery") ?? "") as Gallery;
  const open = async (example: Example): Promise<void> => {
    box.close();
    clearNotices();
    const { operands, view, settings = {} } = await workspace.read(await sourceOfExample(gallery, example));
    workspace.update({
      mode: "models",
      scheme: { ...PLAIN_SCHEME, ...example.scheme },
      display: { ...PLAIN_DISPLAY, ...example.display },
    });
    workspace.setOperands(operands, { view: example.view ?? view, settings });
  };
  const pictures = gallery.examples.map(() => html("canvas"));
  const cards = gallery.examples.map((example, i) =>
    button(
      [pictures[i], html("b", {}, example.title), html("span", {}, example.about)],
      () => attempt(() => open(example)),
      { class: "card" },
    ),
  );
  const own = html(
    "div",
    { class: "own" },
    hint("Or drop your own files anywhere on the page. They stay on this computer."),
    button([icon("open"), "Open files"], chooseFiles),
  );
  const box = dialog("Examples", html("div", { class: "cards" }, cards), own);
  workspace.watch(
    ({ operands }) => [operands],
    () => {
      box.close();
    },
  );
  // A message about a dropped file must not end up behind the dialog.
  for (const type of ["drop", "change"])
    addEventListener(type, () => {
      box.close();
    });
  return () => {
    box.showModal();
    if (pictures.some((picture) => !picture.hasAttribute("width")))
      void attempt(() => drawPictures(gallery, pictures, () => box.open));
  };
}

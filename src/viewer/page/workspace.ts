import type { Bounds, FormatInfo, Unit, Vector } from "../../index.js";
import { unitFactor } from "../../topology/units.js";
import type { Opening, Settings, Subject, View } from "../contents.js";
import type { Frame } from "../drawing.js";
import type { EngineCalls, Inspection, PanelContents, Scheme, Shown, Source } from "../protocol.js";
import type { Look } from "../stage/figure.js";
import type { Grip } from "../stage/gizmo.js";
import { attempt } from "./notices.js";
import { frameAround, matrixOf, type Placement, ZERO } from "./placement.js";
import { Remote, Stopped } from "./remote.js";
import { coalesced, Store } from "./store.js";

export interface Operand extends Placement {
  /** Stays the same when the operand is moved. */
  readonly key: string;
  readonly source: Source;
  readonly part: number;
  readonly name: string;
  readonly warnings: readonly string[];
  readonly unit: Unit | undefined;
  /** In its own unit, while `bounds` are in the common one. */
  readonly ownBounds: Bounds | undefined;
}

export interface Display extends Omit<Look, "opacity" | "section"> {
  readonly transparency: number;
  /** The axis of the section plane's normal, or the direction of sight when it was chosen. */
  readonly sectionAxis: "off" | "x" | "y" | "z" | Vector;
  /** From 0 to 1 across the model. */
  readonly sectionDepth: number;
  readonly isSectionFlipped: boolean;
}

/** All that the engine's answer depends on. */
interface Question {
  readonly operands: readonly Operand[];
  readonly frame: Frame;
  readonly view: View;
  readonly settings: Settings;
  readonly scheme: Scheme;
}

export interface State extends Question {
  readonly mode: "models" | "sketch";
  readonly formats: readonly FormatInfo[];
  readonly shown: (Shown & { panels: readonly PanelContents[]; question: Question }) | undefined;
  /** The keys of the legend's entries that are filtered out. */
  readonly hidden: ReadonlySet<string>;
  readonly display: Display;
  readonly selection: { panel: number; inspection: Inspection } | undefined;
  readonly handled: { key: string; mode: Grip["mode"] } | undefined;
  /** What the engine is doing. */
  readonly activity: string | undefined;
}

export const PLAIN_DISPLAY: Display = {
  transparency: 0,
  explode: 0,
  sectionAxis: "off",
  sectionDepth: 0.5,
  isSectionFlipped: false,
  showsEdges: true,
  showsVertices: false,
  marksEdges: true,
  marksVertices: true,
  marksOpen: true,
};

export const PLAIN_SCHEME: Scheme = { by: "automatic", stage: "global" };

const subjectsOf = (view: View): Subject[] =>
  view === "compare" ? ["union", "intersection", "difference", "reverse"] : [view];

const commonUnit = (operands: readonly Operand[]): Unit | undefined => operands.find(({ unit }) => unit)?.unit;

function inUnit(operand: Operand, common: Unit | undefined): Operand {
  const { unit, ownBounds } = operand;
  const scaled = (corner: Vector) =>
    corner.map((value) => (unit && common ? value * unitFactor(unit, common) : value)) as Vector;
  return { ...operand, bounds: ownBounds && { min: scaled(ownBounds.min), max: scaled(ownBounds.max) } };
}

let sourceCount = 0;

export const newSource = (source: Omit<Source, "id">): Source => ({ ...source, id: sourceCount++ });

/** The operands and how they are shown. It keeps the engine's answer up with the question, skipping those between. */
export class Workspace extends Store<State> {
  readonly engine = new Remote<EngineCalls>("models", (activity) => {
    this.update({ activity });
  });
  #inspections = 0;

  constructor() {
    super({
      mode: "models",
      formats: [],
      operands: [],
      frame: frameAround([]),
      view: 0,
      settings: {},
      scheme: PLAIN_SCHEME,
      shown: undefined,
      hidden: new Set(),
      display: PLAIN_DISPLAY,
      selection: undefined,
      handled: undefined,
      activity: undefined,
    });
    const refresh = coalesced(() => attempt(() => this.#refresh()));
    this.watch(({ operands, view, settings, scheme }) => [operands, view, settings, scheme], refresh);
  }

  async #refresh(): Promise<void> {
    const { operands, frame, view, settings, scheme } = this.state;
    const blank = { shown: undefined, selection: undefined };
    if (operands.length === 0) {
      this.update(blank);
      return;
    }
    const placed = operands.map((operand) => ({
      source: operand.source.id,
      part: operand.part,
      matrix: matrixOf(operand),
    }));
    try {
      const answer = await this.engine.call("show", {
        operands: placed,
        unit: commonUnit(operands),
        subjects: subjectsOf(view),
        frame,
        settings,
        scheme,
      });
      const { shown, selection } = this.state;
      this.update({
        shown: {
          ...answer,
          panels: answer.panels ?? shown?.panels ?? [],
          question: { operands, frame, view, settings, scheme },
        },
        selection: answer.panels ? undefined : selection,
      });
    } catch (error) {
      // The results on show would pass for those of the new question.
      if (!(error instanceof Stopped)) this.update(blank);
      throw error;
    }
  }

  /** Reads a file, without adding it yet. */
  async read(source: Source): Promise<Opening & { operands: Operand[]; used: readonly string[] }> {
    const opened = await this.engine.call("open", source);
    const operands = opened.operands.map((each, part) => ({ ...each, key: `${source.id}.${part}`, source, part }));
    return {
      ...opened,
      operands: operands.map((each) => ({ ...each, ownBounds: each.bounds, offset: ZERO, angles: ZERO })),
    };
  }

  setOperands(given: readonly Operand[], { view, settings = this.state.settings }: Opening = {}): void {
    const before = this.state;
    const operands = given.map((operand) => inUnit(operand, commonUnit(given)));
    const usual = operands.length < 2 ? 0 : operands.length === 2 ? "compare" : "fragment";
    const isPossible = view !== undefined && (typeof view === "number" ? view < operands.length : operands.length > 1);
    this.update({
      operands,
      frame: frameAround(operands),
      view: isPossible ? view : usual,
      settings,
      hidden: new Set(),
      handled: undefined,
    });
    this.release(before.operands);
  }

  /** Frees the models of those operands that are not in use. */
  release(operands: readonly Operand[]): void {
    const used = new Set(this.state.operands.map(({ source }) => source));
    for (const source of new Set(operands.map((operand) => operand.source)))
      if (!used.has(source)) void attempt(() => this.engine.call("close", source.id));
  }

  place(key: string, changes: Partial<Placement>): void {
    const before = this.state.operands;
    const operands = before.map((operand) => (operand.key === key ? { ...operand, ...changes } : operand));
    const places = (list: readonly Operand[]): string => list.map(({ offset, angles }) => [offset, angles]).join();
    if (places(operands) !== places(before)) this.update({ operands });
  }

  setDisplay(changes: Partial<Display>): void {
    this.update({ display: { ...this.state.display, ...changes } });
  }

  /** @param cell its number in the panel's drawing; undefined selects nothing */
  select(panel: number, cell: number | undefined, mustTrace = false): void {
    const ticket = ++this.#inspections;
    const panels = this.state.shown?.panels;
    const isWanted = (): boolean => ticket === this.#inspections && panels === this.state.shown?.panels;
    if (cell === undefined) {
      this.update({ selection: undefined });
      return;
    }
    void attempt(async () => {
      try {
        const inspection = await this.engine.call("inspect", panel, cell, mustTrace);
        if (isWanted()) this.update({ selection: { panel, inspection } });
      } catch (error) {
        // New results came first, in which the number means another cell or none.
        if (isWanted()) throw error;
      }
    });
  }

  /** Ends the engine's work, and goes back to the last question that it answered, or else to the first operand. */
  stop(): void {
    const { operands, frame, shown } = this.state;
    this.engine.stop();
    const question = shown?.question.frame === frame ? shown.question : { operands, view: 0, scheme: PLAIN_SCHEME };
    for (const source of new Set(question.operands.map((operand) => operand.source)))
      void attempt(() => this.engine.call("open", source));
    this.update({ ...question, operands: [...question.operands] });
  }
}

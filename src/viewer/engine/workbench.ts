import { CellwiseError, type Model, modelFormats, type WriteOptions, writeModel } from "../../index.js";
import { evaluateFile } from "../../scene/evaluate.js";
import type { Subject } from "../contents.js";
import type { EngineCalls, Inspection, Opened, PlacedOperand, Request, Shown, Source } from "../protocol.js";
import { baseName, isSceneFile, sceneParts } from "../scene-parts.js";
import { colour } from "./colouring.js";
import { draw } from "./draw.js";
import { cellNumbered } from "./numbering.js";
import { outlineOf, reportOn } from "./report.js";
import { Study } from "./study.js";

/** Keeps the last value that it made, for as long as the key stays the same. */
class Latest<Value> {
  #key: string | undefined;
  #value: Value | undefined;

  get(key: unknown, make: () => Value): Value {
    const text = JSON.stringify(key);
    if (text !== this.#key) [this.#value, this.#key] = [make(), text];
    return this.#value as Value;
  }
}

/** The open models, and the results that the page shows. */
export class Workbench implements EngineCalls {
  readonly #sources = new Map<number, readonly Model[]>();
  readonly #placed = new WeakMap<Model, Latest<Model>>();
  readonly #studies = new Latest<Study>();
  #shown: { key: string; request: Request; study: Study; models: readonly Model[] } | undefined;

  formats() {
    return modelFormats;
  }

  open({ id, path, files, mayComeApart, trust }: Source): Opened {
    const used = new Set<string>();
    const readFile = (wanted: string): Uint8Array => {
      // A browser does not tell which folder a file came from.
      const name = files.has(wanted) ? wanted : baseName(wanted);
      const bytes = files.get(name);
      if (bytes === undefined) throw new Error("open this file together with the scene");
      used.add(name);
      return bytes;
    };
    const model = evaluateFile(path, { readFile, trust });
    const parts = mayComeApart && isSceneFile(path) ? sceneParts(readFile(path), model) : undefined;
    const operands = parts?.operands ?? [{ name: baseName(path), model }];
    this.#sources.set(
      id,
      operands.map((operand) => operand.model),
    );
    return {
      ...parts,
      operands: operands.map(({ name, model: each }) => ({ name, warnings: each.warnings, bounds: each.bounds() })),
      used: [...used],
    };
  }

  close(source: number): void {
    this.#sources.delete(source);
  }

  #place({ source, part, matrix }: PlacedOperand): Model {
    const model = this.#sources.get(source)?.[part];
    if (model === undefined) throw new CellwiseError("invalid-input", "an operand is no longer open");
    if (matrix === undefined) return model;
    const placed = this.#placed.get(model) ?? new Latest();
    this.#placed.set(model, placed);
    return placed.get(matrix, () => model.transform(matrix));
  }

  show(request: Request): Shown {
    const { operands, settings, subjects, frame, scheme } = request;
    const before = this.#shown;
    this.#shown = undefined;
    const study = this.#studies.get([operands, settings.tolerance], () => {
      const models = operands.map((operand) => this.#place(operand));
      return new Study(models, settings.tolerance);
    });
    const key = JSON.stringify([operands, settings, subjects, frame]);
    const isNew = key !== before?.key;
    const models = isNew ? subjects.map((subject) => study.modelOf(subject, settings)) : before.models;
    const known = new Set(study.operands.flatMap(({ warnings }) => warnings));
    const names = models.flatMap(({ carrier }) => carrier.attributes.flatMap((each) => Object.keys(each)));
    const shown = {
      panels: isNew
        ? models.map((model, i) => ({ subject: subjects[i], drawing: draw(model, frame), summary: model.summary() }))
        : undefined,
      colouring: colour(study, models, scheme),
      attributeNames: [...new Set(names)].sort(),
      warnings: [...new Set(models.flatMap(({ warnings }) => warnings))].filter((warning) => !known.has(warning)),
    };
    this.#shown = { key, request, study, models };
    return shown;
  }

  get #current() {
    if (this.#shown === undefined) throw new CellwiseError("invalid-input", "nothing is shown");
    return this.#shown;
  }

  inspect(panel: number, number: number, mustTrace: boolean): Inspection {
    const { request, study, models } = this.#current;
    const model = models[panel];
    const cell = cellNumbered(model, number);
    const isTraced = mustTrace || study.tracesQuickly(model);
    const origins = isTraced ? study.originsOf(model, cell) : study.originsOfSample(model, cell);
    return {
      ...reportOn(cell, model),
      ...outlineOf(model, cell, request.frame),
      isTraced,
      origins: origins.map(({ operand, cell: { dimension, id } }) => ({ operand, dimension, id })),
    };
  }

  write(subject: Subject, options: WriteOptions) {
    const { request, study, models } = this.#current;
    const panel = request.subjects.indexOf(subject);
    return writeModel(panel < 0 ? study.modelOf(subject, request.settings) : models[panel], options);
  }
}

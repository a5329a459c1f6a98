import { inUnit } from "../../boolean/heritage.js";
import { CellwiseError, type Model, modelFormats, type Unit, type WriteOptions, writeModel } from "../../index.js";
import type { Subject } from "../contents.js";
import {
  type EngineCalls,
  type Inspection,
  type Opened,
  operandLetter,
  type PlacedOperand,
  type Request,
  type Shown,
  type Source,
} from "../protocol.js";
import { colour } from "./colouring.js";
import { draw } from "./draw.js";
import { cellNumbered } from "./numbering.js";
import { readSource } from "./reading.js";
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

  open(source: Source): Opened {
    const { operands, ...opening } = readSource(source);
    this.#sources.set(
      source.id,
      operands.map(({ model }) => model),
    );
    return {
      ...opening,
      operands: operands.map(({ name, model }) => ({
        name,
        warnings: model.warnings,
        bounds: model.bounds(),
        unit: model.unit,
      })),
    };
  }

  close(source: number): void {
    this.#sources.delete(source);
  }

  #modelOf({ source, part }: PlacedOperand): Model {
    const model = this.#sources.get(source)?.[part];
    if (model === undefined) throw new CellwiseError("invalid-input", "an operand is no longer open");
    return model;
  }

  #place(operand: PlacedOperand, letter: string, unit: Unit | undefined): Model {
    const [model, { matrix }] = [this.#modelOf(operand), operand];
    const placed = this.#placed.get(model) ?? new Latest();
    this.#placed.set(model, placed);
    return placed.get([matrix, unit, letter], () => {
      const converted = unit ? inUnit(model, unit, letter) : model;
      return matrix ? converted.transform(matrix) : converted;
    });
  }

  show(request: Request): Shown {
    const { operands, settings, subjects, frame, scheme } = request;
    const before = this.#shown;
    this.#shown = undefined;
    const study = this.#studies.get([operands, settings.tolerance], () => {
      const models = operands.map((operand, i) => this.#place(operand, operandLetter(i), request.unit));
      return new Study(models, settings.tolerance);
    });
    const key = JSON.stringify([operands, settings, subjects, frame]);
    const isNew = key !== before?.key;
    const models = isNew ? subjects.map((subject) => study.modelOf(subject, settings)) : before.models;
    const known = new Set(operands.flatMap((operand) => this.#modelOf(operand).warnings));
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

import type { Subject } from "../contents.js";
import { operandLetter } from "../protocol.js";

export const PLURALS = ["Vertices", "Edges", "Faces", "Regions"];

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A number cut to some significant digits, but with its whole part intact. */
export function figure(value: number, digits = 6): string {
  const whole = Math.floor(Math.log10(Math.abs(value))) + 1;
  return String(Number(value.toPrecision(whole > digits && whole < 16 ? whole : digits)));
}

const OPERATIONS = {
  fragment: ["", "Fragment"],
  union: [" ∪ ", "Union"],
  intersection: [" ∩ ", "Intersection"],
  difference: [" − ", "Difference"],
  reverse: [" − ", "Difference"],
  xor: [" ⊕ ", "Symmetric difference"],
} as const;

/** A subject in symbols, such as `A ∪ B`. */
export function formulaOf(subject: Subject, operandCount: number): string {
  if (typeof subject === "number") return operandLetter(subject);
  if (subject === "fragment") return "All cells";
  const letters = subject === "reverse" ? ["B", "A"] : ["A", "B"];
  return [...letters, ...(operandCount > 2 ? [operandCount > 3 ? "…" : "C"] : [])].join(OPERATIONS[subject][0]);
}

export function titleOf(subject: Subject, operands: readonly { name: string }[]): string {
  return typeof subject === "number" ? (operands.at(subject)?.name ?? "") : OPERATIONS[subject][1];
}

/** A file's name without its extension, which is safe on any system. */
export function stemOf(subject: Subject, operands: readonly { name: string }[]): string {
  if (typeof subject !== "number") return subject === "reverse" ? "reverse-difference" : subject;
  const stem = titleOf(subject, operands).replace(/(\.scene|\.cellwise)?\.\w+$/, "");
  return stem.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, "_").slice(0, 64) || "model";
}

/** A judge's finding. Shrinking keeps to one `kind`. */
export class Fault extends Error {
  constructor(kind, detail) {
    super(detail);
    this.kind = kind;
  }
}

/** @param detail a function that words the finding */
export function demand(isMet, kind, detail) {
  if (!isMet) throw new Fault(kind, detail());
}

export function demandClose(found, expected, slack, kind) {
  demand(Math.abs(found - expected) <= slack, kind, () => `${found}, where ${expected} ± ${slack} is expected`);
}

export function demandSame(found, expected, kind) {
  const [a, b] = [JSON.stringify(found), JSON.stringify(expected)];
  demand(a === b, kind, () => `${a}, where ${b} is expected`);
}

export function demandValid(model, kind = "invalid") {
  const { valid, problems } = model.validate();
  demand(valid, `${kind}: ${problems[0]?.kind}`, () => problems[0].message);
  return model;
}

/** Runs a judge, and gives what it returns or throws as plain data. */
export function verdictOf(judge) {
  try {
    return judge() ?? {};
  } catch (error) {
    if (error instanceof Fault) return { fault: error.kind, detail: error.message };
    if (error.code === "limit-exceeded" && error.place === "tolerance") return { isRefused: true };
    const reason = String(error.reason ?? error.message).replace(/-?\d[\d.e+-]*/g, "N");
    return { fault: `${error.name}: ${reason.slice(0, 80)}`, detail: error.stack.split("\n").slice(0, 7).join("\n") };
  }
}

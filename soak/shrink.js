const OPTIONAL = ["transform", "attributes", "regularize", "keep", "tolerance"];

/** Scenes that are one step simpler, the boldest first. */
function* simpler(node) {
  const key = ["of", "group"].find((each) => each in node);
  const parts = key ? node[key] : [];
  yield* parts;
  for (let i = 0; parts.length > 1 && i < parts.length; i++) yield { ...node, [key]: parts.toSpliced(i, 1) };
  for (const option of OPTIONAL.filter((each) => each in node))
    yield Object.fromEntries(Object.entries(node).filter(([name]) => name !== option));
  for (const [i, part] of parts.entries()) {
    for (const smaller of simpler(part)) yield { ...node, [key]: parts.with(i, smaller) };
  }
  for (const list of ["wire", "points", "sketch"].filter((each) => node[each]?.length > 1)) {
    for (const i of node[list].keys()) yield { ...node, [list]: node[list].toSpliced(i, 1) };
  }
}

const rounded = (digits) => (_, value) => (typeof value === "number" ? Number(value.toPrecision(digits)) : value);

function* candidates(scene) {
  yield* simpler(scene);
  for (const digits of [1, 2, 4, 8]) {
    const text = JSON.stringify(scene, rounded(digits));
    if (text.length < JSON.stringify(scene).length) yield JSON.parse(text);
  }
}

/** The simplest scene that still fails, of those found by the deadline. */
export async function shrink(scene, stillFails, deadline) {
  for (const candidate of candidates(scene)) {
    if (Date.now() > deadline) break;
    if (await stillFails(candidate)) return shrink(candidate, stillFails, deadline);
  }
  return scene;
}

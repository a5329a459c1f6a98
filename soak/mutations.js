// Ways to damage a file: as bytes, as words and lines, and as a JSON tree.
const NUMBERS = [
  0,
  -0,
  1,
  -1,
  2,
  3,
  0.5,
  90,
  180,
  360,
  1e-7,
  1e-17,
  1e-30,
  1e-200,
  5e-324,
  255,
  65_536,
  1e9,
  2 ** 31,
  2 ** 32,
  2 ** 53,
  1e30,
  1e99,
  1e308,
  -1e9,
];
const WORDS = [
  ...NUMBERS.map(String),
  "nan",
  "inf",
  "1e999",
  "0x10",
  "1,5",
  "-",
  "",
  "__proto__",
  "constructor",
  "\0",
  '"',
  "<",
  "&a;",
];
const VALUES = [null, true, "", "x", "__proto__", [], {}, [[]], [null], { length: 1e9 }];

const latin = (bytes) => Buffer.from(bytes).toString("latin1");

function damageBytes(random, bytes) {
  const copy = Buffer.from(bytes);
  // Headers decide the most.
  const at = random.integer(0, (random.chance(0.5) ? Math.min(300, copy.length) : copy.length) - 1);
  const end = at + random.integer(1, 60);
  return random.pick([
    () => copy.subarray(0, at),
    () => copy.with(at, random.integer(0, 255)),
    () => copy.with(at, copy[at] ^ (1 << random.integer(0, 7))),
    () => Buffer.concat([copy.subarray(0, at), copy.subarray(end)]),
    () => Buffer.concat([copy.subarray(0, end), copy.subarray(at)]),
    () => copy.fill(random.pick([0, 0x7f, 0xff]), at, Math.min(at + 4, copy.length)),
  ])();
}

/** Drops, repeats, swaps or replaces one item. */
function damageList(random, items, replacement) {
  const [i, j] = random.list(2, () => random.integer(0, items.length - 1));
  return random.pick([
    () => items.toSpliced(i, 1),
    () => items.toSpliced(i, 0, items[j]),
    () => items.with(i, items[j]).with(j, items[i]),
    () => items.with(i, items[j]),
    () => items.with(i, replacement),
  ])();
}

function damageText(random, bytes) {
  const text = latin(bytes);
  const words = [...text.matchAll(random.chance(0.7) ? /-?\d[\d.e+-]*/g : /[\w$.-]+/g)];
  if (words.length === 0 || random.chance(0.3))
    return Buffer.from(damageList(random, text.split("\n"), "").join("\n"), "latin1");
  const { index, 0: word } = random.pick(random.chance(0.3) ? words.slice(0, 20) : words);
  const other = random.pick([random.pick(WORDS), random.pick(words)[0], String(Number(word) + 1)]);
  return Buffer.from(text.slice(0, index) + other + text.slice(index + word.length), "latin1");
}

const placesIn = (value) =>
  value && typeof value === "object"
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : [];

/** Mostly keeps the types, so that the damage gets past the grammar and reaches the geometry. */
function damageJson(random, bytes) {
  const root = [JSON.parse(Buffer.from(bytes).toString())];
  const places = placesIn(root);
  const [parent, key] = random.pick(places);
  const value = parent[key];
  const alike = places.map(([owner, name]) => owner[name]).filter((other) => typeof other === typeof value);
  if (random.chance(0.1)) parent[key] = random.pick([...VALUES, undefined]);
  else if (typeof value === "number")
    parent[key] = random.pick([random.pick(NUMBERS), random.pick(alike), -value, value + 1, value + 1e-13]);
  else if (Array.isArray(value) && value.length > 0) parent[key] = damageList(random, value, random.pick(value));
  else parent[key] = structuredClone(random.pick(alike));
  return Buffer.from(JSON.stringify(root[0]) ?? "");
}

function isJson(bytes) {
  try {
    JSON.parse(Buffer.from(bytes).toString());
    return true;
  } catch {
    return false;
  }
}

/** The bytes after one to three injuries. */
export function mutate(random, given) {
  let bytes = given;
  for (let count = random.pick([1, 1, 2, 3]); count > 0 && bytes.length > 0; count--) {
    const damage = isJson(bytes) && random.chance(0.85) ? damageJson : random.chance(0.6) ? damageText : damageBytes;
    bytes = damage(random, bytes);
  }
  return bytes;
}

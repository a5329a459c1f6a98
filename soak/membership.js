// Judges one operation by sampled points: what the operands' meshes say of a point settles what the result must.
import { demand } from "./fault.js";
import { boxAround, plus, pointOn, times } from "./space.js";

const count = (flags) => flags.filter(Boolean).length;
const any = (flags) => flags.includes(true);
const RULES = {
  union: any,
  fragment: any,
  intersection: (flags) => !flags.includes(false),
  difference: (flags) => flags[0] && count(flags) === 1,
  xor: (flags) => count(flags) % 2 === 1,
};

/** True or false, or undefined for a point too near to tell. */
const sideOf = (figure, p, margin) => (figure.isNear(p, margin) ? undefined : figure.winding(p) === 1);

function judgeSpace({ op, operands, result, margin }, p) {
  const sides = operands.map((figure) => sideOf(figure, p, 2 * margin));
  if (sides.includes(undefined)) return;
  const winding = result.isNear(p, margin) ? "a cell" : result.winding(p);
  demand(winding === Number(RULES[op](sides)), "membership in space", () => `${winding} at ${p}, in operands ${sides}`);
}

/** For a point on a simplex of one operand, and clear of the others. */
function judgeSimplex({ op, regularize, operands, result, margin, isTolerant }, owner, simplex, p) {
  const sides = operands.map((figure, i) => i === owner || sideOf(figure, p, 4 * margin));
  if (sides.includes(undefined)) return;
  const own = operands[owner];
  const isOnSkin = simplex.filled === 1;
  const others = own.skin.filter((each) => each !== simplex);
  // A tolerance may remove a thin region, and any cell that is near the skin may count as on it.
  if ((isTolerant || !isOnSkin) && own.isNear(p, 4 * margin, others)) return;
  const isBuried = !isOnSkin && own.winding(p) === 1;
  const isKept = RULES[op](sides) && (!regularize || isOnSkin || isBuried);
  const expected = isKept || (RULES[op](sides.with(owner, false)) && !isBuried);
  const kind = `membership in dimension ${simplex.corners.length - 1}`;
  demand(result.holds(p, margin) === expected, kind, () => `${p} of operand ${owner} is ${expected ? "lost" : "kept"}`);
}

/** On a coarse lattice, a point that is within rounding of an operand is in it, so contacts can be judged too. */
function judgeContact({ op, operands, result }, p) {
  const sides = operands.map((figure) => figure.holds(p, 1e-11));
  const expected = RULES[op](sides);
  // The closure of a difference can hold more than the rule says.
  if (!expected && (op === "xor" ? any(sides) : op === "difference" && sides[0])) return;
  demand(result.holds(p, 1e-11) === expected, "membership at a contact", () => `${p} is ${expected ? "lost" : "kept"}`);
}

export function judgeMembership(step, random, probes) {
  const { operands, result, margin, isLattice, regularize } = step;
  const box = boxAround(operands.map((figure) => figure.box));
  const size = Math.max(...[0, 1, 2].map((k) => box[k + 3] - box[k]));
  for (let probe = 0; probe < probes; probe++) {
    const owner = random.integer(0, operands.length - 1);
    const simplex = random.pick(operands[owner].simplices);
    if (simplex === undefined) continue;
    const p = pointOn(random, simplex.corners);
    judgeSimplex(step, owner, simplex, p);
    judgeSpace(step, plus(p, times(random.vector(-1, 1), 8 * margin + size * random.magnitude(-4, 0))));
    if (isLattice && !regularize) {
      const [a, b] = [random.pick(simplex.corners), random.pick(simplex.corners)];
      for (const point of [p, times(plus(a, b), 0.5)]) judgeContact(step, point);
    }
    if (result.simplices.length === 0) continue;
    const q = pointOn(random, random.pick(result.simplices).corners);
    const isOnOperand = operands.some((figure) => figure.isNear(q, margin));
    demand(isOnOperand, "a cell from nowhere", () => `${q} is on no operand`);
    if (isLattice && !regularize) judgeContact(step, q);
  }
}

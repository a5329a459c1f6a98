// Operands that lie on one curved surface, or meet along one curve, are made again with one tessellation of it.
import { CellwiseError } from "../../errors.js";
import {
  type AngleDivision,
  type Division,
  SAME_PARAMETER,
  distinctParameters,
  parametersOf,
} from "../../geometry/curved/divisions.js";
import { remake } from "../../topology/lineage.js";
import { addToList } from "../../topology/lists.js";
import { Model } from "../../topology/model.js";
import { type Instance, instancesOf } from "./instances.js";
import { findSiteContacts } from "./site-pairs.js";

/** A parameter t of one division is `sign * t + offset` of another. */
interface Relation {
  readonly sign: number;
  readonly offset: number;
}

/** A division of an instance, with what others ask of it. */
interface Member {
  readonly instance: Instance;
  readonly index: number;
  readonly ties: (Relation & { readonly other: Member })[];
  readonly breaks: number[];
  isAskedByAnotherOperand: boolean;
}

const divisionOf = ({ instance, index }: Member): Division => instance.divisions[index];
const stepsOf = (member: Member): number => (divisionOf(member) as Partial<AngleDivision>).steps ?? 0;

function tiedMembers(instances: readonly Instance[], tolerance: number): Member[] {
  const members = new Map<Instance, Member[]>();
  const memberOf = (instance: Instance, index: number): Member => {
    const known = members.get(instance)?.find((member) => member.index === index);
    if (known) return known;
    const member = { instance, index, ties: [], breaks: [], isAskedByAnotherOperand: false };
    addToList(members, instance, member);
    return member;
  };
  for (const { instances: pair, ties, breaks } of findSiteContacts(instances, tolerance)) {
    const isBetweenOperands = pair[0].operand !== pair[1].operand;
    for (const { divisions, sign, offset } of ties) {
      const [mine, theirs] = pair.map((instance, i) => memberOf(instance, divisions[i]));
      mine.ties.push({ other: theirs, sign, offset });
      theirs.ties.push({ other: mine, sign, offset: -sign * offset });
      mine.isAskedByAnotherOperand ||= isBetweenOperands;
    }
    for (const { division, parameter } of breaks) {
      const member = memberOf(pair[1], division);
      member.breaks.push(parameter);
      member.isAskedByAnotherOperand ||= isBetweenOperands;
    }
  }
  return instances.flatMap((instance) => members.get(instance) ?? []);
}

/** All that is tied to a member, each with the way from that member's parameters to its own. */
function familyOf(first: Member): Map<Member, Relation> {
  const family = new Map([[first, { sign: 1, offset: 0 }]]);
  for (const [member, path] of family) {
    for (const { other, sign, offset } of member.ties) {
      if (!family.has(other)) family.set(other, { sign: sign * path.sign, offset: sign * path.offset + offset });
    }
  }
  return family;
}

function isSameDivision(first: Division, second: Division): boolean {
  const [a, b] = [parametersOf(first), parametersOf(second)];
  return a.length === b.length && a.every((t, i) => Math.abs(t - b[i]) <= SAME_PARAMETER);
}

/** Gives a family the steps of its finest member, or of one that cannot change, and the breaks of all. */
function settle(members: readonly Member[], warnings: string[]): void {
  const finest = members.reduce((best, member) => (stepsOf(member) > stepsOf(best) ? member : best));
  const leader = members.find(({ instance }) => instance.isFixed) ?? finest;
  if (stepsOf(leader) < stepsOf(finest))
    warnings.push("a curved shape is coarser than its chord, in order to match one that cannot be tessellated again");
  const family = familyOf(leader);
  const cuts = [...family].flatMap(([member, { sign, offset }]) => {
    const division = divisionOf(member);
    const own = "parameters" in division ? division.parameters : division.breaks;
    return [...own, ...member.breaks].map((t) => sign * (t - offset));
  });
  const shared = distinctParameters(cuts);
  const model = divisionOf(leader);
  for (const [member, { sign, offset }] of family) {
    const own = divisionOf(member);
    const mapped = shared.map((t) => sign * t + offset);
    const agreed: Division =
      "steps" in own && "steps" in model
        ? { ...own, steps: model.steps, phase: sign * model.phase + offset, breaks: mapped }
        : { parameters: [0, ...distinctParameters(mapped).slice(1, -1), 1] };
    if (member.instance.isFixed || isSameDivision(own, agreed)) continue;
    member.instance.divisions[member.index] = agreed;
    member.instance.isChanged = true;
  }
}

function remade(operand: Model, instances: readonly Instance[], warnings: readonly string[]): Model {
  const changes = instances
    .filter(({ isFixed }) => !isFixed)
    .map((layout) => (layout.isChanged ? { layout } : undefined));
  if (changes.every((change) => change === undefined)) return operand;
  let next = 0;
  try {
    const model = remake(operand, () => changes[next++]);
    return new Model(model.body, [...operand.warnings, ...warnings], operand.name, model);
  } catch (error) {
    // Its labelled cells could not be told apart. It goes in as it is, and any mismatch is found among the carriers.
    if (error instanceof CellwiseError && error.code === "unsupported") return operand;
    throw error;
  }
}

/** The operands with one tessellation for what they share. Those that need no change are returned as they are. */
export function harmonize(operands: readonly Model[], tolerance = 0): readonly Model[] {
  const isCurved = ({ carrier }: Model): boolean => carrier.trueSurfaces.size + carrier.guides.length > 0;
  if (operands.filter(isCurved).length < 2) return operands;
  // A model that is given twice agrees with itself.
  const distinct = [...new Set(operands)];
  if (distinct.length < operands.length) {
    const made = new Map(harmonize(distinct, tolerance).map((model, i) => [distinct[i], model]));
    return operands.map((operand) => made.get(operand) as Model);
  }
  const instances = operands.map((operand, i) => (isCurved(operand) ? instancesOf(operand, i) : []));
  const warnings: string[] = [];
  const settled = new Set<Member>();
  const members = tiedMembers(instances.flat(), tolerance);
  for (const member of members) {
    if (settled.has(member)) continue;
    const family = [...familyOf(member).keys()];
    for (const each of family) settled.add(each);
    if (family.some((each) => each.isAskedByAnotherOperand)) settle(family, warnings);
  }
  return operands.map((operand, i) => remade(operand, instances[i], warnings));
}

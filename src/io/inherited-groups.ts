// Operations keep no groups. They do remember their named operands, and cutting a result by those finds the names again.
import { arrange } from "../boolean/arrange.js";
import type { Ancestor } from "../topology/ancestor.js";
import type { Cell } from "../topology/cells.js";
import { addToList } from "../topology/lists.js";
import { Model } from "../topology/model.js";

/** A remembered operand where it now lies, and the next one that it went into. */
interface Source {
  readonly model: Model;
  readonly heir: Source | undefined;
}

interface Moves {
  readonly matrix: readonly number[];
  readonly later: Moves | undefined;
}

export const measureOf = (cell: Cell): number =>
  cell.dimension === 3 ? cell.volume : cell.dimension === 2 ? cell.area : cell.dimension === 1 ? cell.length : 1;

/** Whether a cell stands for itself, and is not just part of the boundary of another. */
export function isPrincipal(cell: Cell): boolean {
  if (cell.dimension === 3) return true;
  if (cell.dimension === 2) return cell.front.region === cell.back.region;
  return cell.dimension === 1 ? cell.uses.length === 0 : cell.edges.length + cell.loops.length === 0;
}

function findSources(result: Model): { sources: Source[]; tolerance: number | undefined } {
  const sources: Source[] = [];
  let tolerance = 0;
  const queue: { ancestor: Ancestor; moves?: Moves; heir?: Source }[] = result.ancestors.map((ancestor) => ({
    ancestor,
  }));
  // An operand that was used twice in one place is followed once.
  const seen = new Map<object, Set<Moves | undefined>>();
  for (const { ancestor, moves: later, heir } of queue) {
    if (seen.get(ancestor)?.has(later)) continue;
    seen.set(ancestor, (seen.get(ancestor) ?? new Set<Moves | undefined>()).add(later));
    const { named, matrix } = ancestor;
    const moves = matrix ? { matrix, later } : later;
    tolerance = Math.max(tolerance, ancestor.tolerance ?? 0);
    let source = heir;
    if (named) {
      let model = new Model(named.body, [], named.name, { groupHandles: named.groupHandles });
      for (let move = moves; move; move = move.later) model = model.transform(move.matrix);
      sources.push((source = { model, heir }));
    }
    for (const each of ancestor.ancestors) queue.push({ ancestor: each, moves, heir: source });
  }
  return { sources, tolerance: tolerance || undefined };
}

/** For each source, and each of its cells, the result's cells of that dimension that share over half of either. */
function matchCells(result: Model, sources: readonly Source[], tolerance: number | undefined): Map<Cell, Cell[]>[] {
  const operands = [new Model(result.body, []), ...sources.map(({ model }) => new Model(model.body, []))];
  const { overlay } = arrange(operands, { tolerance });
  const shares = operands.map(() => new Map<Cell, Map<Cell, number>>());
  overlay.cells.forEach((piece, i) => {
    const holding = new Set(overlay.holders[i].map(({ operand }) => sources[operand - 1]));
    const survives = (source: Source | undefined): boolean => !source || (holding.has(source) && survives(source.heir));
    const holders = overlay.holders[i]
      .filter(({ operand, cell }) => cell.dimension === piece.dimension && survives(sources[operand - 1]))
      .flatMap((each) => overlay.asGiven(each));
    for (const target of holders.filter(({ operand }) => operand === 0)) {
      for (const { operand, cell } of holders) {
        const share = shares[operand].get(cell) ?? new Map<Cell, number>();
        shares[operand].set(cell, share.set(target.cell, (share.get(target.cell) ?? 0) + measureOf(piece)));
      }
    }
  });
  const cellsOfResult = new Set(result.body.allCells());
  return shares.slice(1).map((ofSource) => {
    const matches = new Map<Cell, Cell[]>();
    for (const [cell, share] of ofSource) {
      for (const [target, common] of share)
        if (cellsOfResult.has(target) && 2 * common > Math.min(measureOf(cell), measureOf(target)))
          addToList(matches, cell, target);
    }
    return matches;
  });
}

function wentInto(source: Source, other: Source): boolean {
  for (let heir = source.heir; heir; heir = heir.heir) if (heir === other) return true;
  return false;
}

/**
 * A model's groups, and those that it inherits: for each name and group of an operand, at any depth, the cells that came
 * from it. This costs about as much as one operation on all the named operands.
 */
export function inheritedGroups(result: Model): Map<string, Cell[]> {
  const { sources, tolerance } = findSources(result);
  const matches = sources.length === 0 || result.isEmpty ? [] : matchCells(result, sources, tolerance);
  const groups = new Map(Array.from(result.groups, ([name, cells]) => [name, new Set(cells)]));
  const own = new Set(groups.keys());
  const add = (name: string, cells: Iterable<Cell>): void => {
    if (!own.has(name)) for (const cell of cells) groups.set(name, (groups.get(name) ?? new Set<Cell>()).add(cell));
  };

  const claims = matches.flatMap((matched, i) => {
    const source = sources[i];
    const { name, body, cells } = source.model;
    const follow = (list: readonly Cell[]): Set<Cell> => new Set(list.flatMap((cell) => matched.get(cell) ?? []));
    for (const [group, list] of source.model.groups) add(group, follow(list));
    if (name === undefined) return [];
    const held = follow(body.allCells().filter(isPrincipal));
    // A tool that was cut away names the faces that it left.
    return [{ source, name, cells: held.size > 0 ? held : follow(cells.faces) }];
  });
  // An inclusion takes its cells from the block around it, but a part shares them with the assembly that it went into.
  for (const claim of claims) {
    const inner = claims.filter(
      ({ source, cells }) =>
        cells.size < claim.cells.size &&
        !wentInto(source, claim.source) &&
        [...cells].every((cell) => claim.cells.has(cell)),
    );
    const left = [...claim.cells].filter((cell) => !inner.some(({ cells }) => cells.has(cell)));
    add(claim.name, left.length > 0 ? left : claim.cells);
  }
  return new Map(Array.from(groups, ([name, cells]) => [name, [...cells]]));
}

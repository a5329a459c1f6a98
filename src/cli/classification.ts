import type { Classification, ClassifiedCell, StageVerdict } from "../boolean/classification.js";
import type { Cell } from "../topology/cells.js";
import { CELL_NAMES } from "../topology/checks.js";

const nameOf = (cell: Cell | undefined): string => (cell ? `${CELL_NAMES[cell.dimension]} ${cell.id}` : "");
const idOf = (cell: Cell | undefined) => (cell ? { dimension: cell.dimension, id: cell.id } : null);
const positionOf = (cell: Cell): readonly number[] => (cell.dimension === 0 ? cell.position : cell.centroid);

function groupName({ group, isStarOfA, isStarOfB }: StageVerdict): string {
  return isStarOfA || isStarOfB ? `8*${isStarOfA ? "A" : ""}${isStarOfB ? "B" : ""}` : String(group);
}

export function classificationJson({ contact, cells, arrangement }: Classification): string {
  const records = cells.map(({ cell, inA, inB, pair, stages, ...plain }) => ({
    ...plain,
    id: cell.id,
    centroid: positionOf(cell),
    inA: idOf(inA),
    inB: idOf(inB),
    stages: { pre: stages.pre ?? null, local: stages.local ?? null, global: stages.global },
    pair: pair ? { a: idOf(pair.a), b: idOf(pair.b), space: pair.space } : null,
  }));
  return JSON.stringify({ contact, cells: records, warnings: arrangement.model.warnings });
}

const CSV_HEADER =
  "dimension,id,x,y,z,space,group,isStarOfA,isStarOfB,relation,preSpace,preGroup,localSpace,localGroup,inA,inB,pairA,pairB";

/** No field can hold a comma or a quote. */
export function classificationCsv({ cells }: Classification): string[] {
  const rows = cells.map(
    ({ cell, space, group, isStarOfA, isStarOfB, relation, stages: { pre, local }, inA, inB, pair }) => [
      ...[cell.dimension, cell.id, ...positionOf(cell), space, group, isStarOfA, isStarOfB, relation],
      ...[pre?.space, pre?.group, local?.space, local?.group],
      ...[inA, inB, pair?.a, pair?.b].map(nameOf),
    ],
  );
  return [CSV_HEADER, ...rows.map((row) => row.join(","))];
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  return rows.map((row) =>
    row
      .map((text, column) => text.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}

const GROUP_MEANINGS = ["iA ∩ iB", "iA − B", "iB − A", "bA ∩ iB", "bB ∩ iA", "bA − B", "bB − A", "bA ∩ bB"];
/** More would bury the totals. */
const CELLS_LISTED = 200;

function cellRow({ cell, stages, relation, inA, inB, pair }: ClassifiedCell): string[] {
  const position = positionOf(cell).map((value) => Number(value.toPrecision(6)));
  const verdicts = [stages.pre, stages.local, stages.global].map((verdict) =>
    verdict ? `W${verdict.space} ${groupName(verdict)}` : "-",
  );
  return [
    nameOf(cell),
    `(${position.join(", ")})`,
    ...verdicts,
    relation,
    nameOf(inA),
    nameOf(inB),
    pair ? `${nameOf(pair.a)}, ${nameOf(pair.b)}` : "",
  ];
}

export function classificationTable({ contact, cells }: Classification): string[] {
  const totals = (isCounted: (cell: ClassifiedCell) => boolean): string[] =>
    CELL_NAMES.map((_, dimension) =>
      String(cells.filter((cell) => cell.dimension === dimension && isCounted(cell)).length),
    );
  const groups = [
    ["group", "is", "vertices", "edges", "faces", "regions"],
    ...GROUP_MEANINGS.map((meaning, i) => [String(i + 1), meaning, ...totals(({ group }) => group === i + 1)]),
    ["8*A", "in A − B", ...totals(({ isStarOfA }) => isStarOfA)],
    ["8*B", "in B − A", ...totals(({ isStarOfB }) => isStarOfB)],
  ];
  const listing =
    cells.length > CELLS_LISTED
      ? [`${cells.length} cells; --csv and --json list them all`]
      : aligned([
          ["cell", "at", "pre", "local", "global", "relation", "in A", "in B", "W set by (A, B)"],
          ...cells.map(cellRow),
        ]);
  return [`contact: ${contact}`, "", ...aligned(groups), "", ...listing];
}

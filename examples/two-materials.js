// A steel bar with a rubber pad. Materials and a load survive a union, a difference and an intersection.
import { box, difference, intersection, provenance, standardPrototypes as prototypes, union } from "cellwise";

const made = (name, min, max) => box({ min, max }, { prototypes, attributes: { material: { name } } });
const bar = made("steel", [0, 0, 0], [10, 4, 2]);
const plainPad = made("rubber", [0, 0, 2], [4, 4, 3]);
const top = plainPad.cells.faces.filter((face) => face.normal[2] === 1);
const pad = plainPad.with({ prototypes, attributes: { load: { force: [0, 0, -5] } }, cells: top });

const joined = union([bar, pad]);
const drilled = difference([joined, box({ min: [1, 1, -1], max: [2, 2, 4] })]);
const part = intersection([drilled, box({ min: [-1, -1, -1], max: [8, 3, 4] })]);

const area = (faces) => faces.reduce((sum, face) => sum + face.area, 0);
const { regions, faces } = part.cells;
for (const { attributes, volume } of regions.toSorted((a, b) => b.volume - a.volume)) {
  console.log(`${attributes.material.name}: volume ${volume}`);
}
console.log(`bonded area: ${part.summary().wallArea}`);
console.log(`loaded area: ${area(faces.filter((face) => face.attributes.load))}`);

const isSawn = (face) =>
  provenance(part)
    .originsOf(face)
    .some(({ operand, cell }) => operand === 1 && cell.dimension === 2);
console.log(`sawn area: ${area(faces.filter(isSawn))}`);

// Which parts of an assembly meet a base plate, and in what.
import { box, contact } from "cellwise";

const plate = box({ min: [0, 0, 0], max: [10, 10, 1] });
const parts = {
  foot: box({ min: [1, 1, 1], max: [3, 4, 5] }),
  hinge: box({ min: [10, 2, 1], max: [12, 6, 3] }),
  bolt: box({ min: [5, 5, -1], max: [6, 6, 3] }),
  lid: box({ min: [0, 0, 6], max: [10, 10, 7] }),
};

for (const [name, part] of Object.entries(parts)) {
  const { kind, model } = contact(plate, part);
  const { volume, sheetArea, wireLength } = model.summary();
  console.log(`${name}: ${kind}; volume ${volume}, area ${sheetArea}, length ${wireLength}`);
}

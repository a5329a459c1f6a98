// Times the reading of a binary STL of two million triangles, beside three.js. Run after `npm run build`.
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { mergeVertices } from "three/addons/utils/BufferGeometryUtils.js";
import { readModel } from "../dist/index.js";

const SIDE = 1000;

function torus() {
  const bytes = Buffer.alloc(84 + 100 * SIDE ** 2);
  bytes.writeUInt32LE(2 * SIDE ** 2, 80);
  const point = (i, j) => {
    const [u, v] = [i, j].map((step) => (2 * Math.PI * (step % SIDE)) / SIDE);
    return [(30 + 10 * Math.cos(v)) * Math.cos(u), (30 + 10 * Math.cos(v)) * Math.sin(u), 10 * Math.sin(v)];
  };
  for (let quad = 0; quad < SIDE ** 2; quad++) {
    const [i, j] = [Math.floor(quad / SIDE), quad % SIDE];
    const [a, b, c, d] = [point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)];
    [
      [a, b, c],
      [a, c, d],
    ].forEach((corners, half) => {
      corners.flat().forEach((value, k) => bytes.writeFloatLE(value, 96 + 100 * quad + 50 * half + 4 * k));
    });
  }
  return bytes;
}

const bytes = torus();
const readers = {
  "cellwise, trusted: read, weld, find the solid": () => readModel(bytes, { format: "stl", trust: true }),
  "cellwise: the same, and search for self-intersections": () => readModel(bytes, { format: "stl" }),
  "three.js: read and weld": () => mergeVertices(new STLLoader().parse(bytes.buffer).deleteAttribute("normal")),
};
for (const [name, read] of Object.entries(readers)) {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  read();
  const { user, system } = process.cpuUsage(cpu);
  console.log(
    `${name}: ${((performance.now() - start) / 1000).toFixed(2)} s, ${((user + system) / 1e6).toFixed(2)} s of CPU`,
  );
}

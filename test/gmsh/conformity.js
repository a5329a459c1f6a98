import { vec3 } from "gl-matrix";
import { MshFile } from "../../src/io/gmsh/parse.js";

const keyOf = (nodes) => nodes.toSorted((a, b) => a - b).join();
const count = (counts, key) => counts.set(key, (counts.get(key) ?? 0) + 1);
const sum = (values) => values.reduce((total, value) => total + value, 0);

function elementsOf({ blocks }, dimension) {
  return blocks
    .filter(({ shape }) => shape.dimension === dimension)
    .flatMap(({ shape: { corners: size }, corners, entity }) =>
      Array.from({ length: corners.length / size }, (_, i) => ({
        entity,
        nodes: corners.slice(i * size, (i + 1) * size),
      })),
    );
}

/**
 * What keeps an MSH 4.1 mesh from conforming to its model. A triangle must be a face of one tetrahedron for each side
 * that has a region, and a wire or point in a region must be made of the tetrahedra's edges or nodes.
 * @param slack the relative error allowed in areas and lengths
 */
export function conformityFaults(model, bytes, slack = 1e-9) {
  const file = new MshFile(bytes);
  const { positions } = file.nodes.build();
  const at = (node) => [...positions.subarray(3 * node, 3 * node + 3)];
  const [points, lines, polygons, tetrahedra] = [0, 1, 2, 3].map((dimension) => elementsOf(file, dimension));
  const faults = [];
  const compare = (what, found, wanted) => {
    if (!(Math.abs(found - wanted) <= slack * wanted)) faults.push(`${what}: ${found}, not ${wanted}`);
  };
  const places = new Set(Array.from({ length: positions.length / 3 }, (_, node) => at(node).join()));
  if (places.size < positions.length / 3) faults.push("two nodes are in one place");

  const [faces, facesByRegion, parts] = [new Map(), new Map(), new Set()];
  for (const { entity, nodes } of tetrahedra) {
    for (const left of nodes) {
      const key = keyOf(nodes.filter((node) => node !== left));
      count(faces, key);
      count(facesByRegion, `${entity} ${key}`);
    }
  }
  const listed = new Set(polygons.map(({ nodes }) => keyOf(nodes)));
  if ([...facesByRegion].some(([key, uses]) => uses !== 2 && !listed.has(key.split(" ")[1])))
    faults.push("a region ends at a face that is no element");

  const areas = [0, 0, 0];
  for (const { nodes } of polygons) {
    const [a, b, c, d = a] = nodes.map(at);
    areas[faces.get(keyOf(nodes)) ?? 0] += vec3.length(vec3.cross([], vec3.sub([], c, a), vec3.sub([], d, b))) / 2;
  }
  const { sheetArea, boundaryArea, wallArea, wireLength, isolatedPoints } = model.summary();
  [sheetArea, boundaryArea, wallArea].forEach((area, sides) =>
    compare(`area on ${sides} tetrahedra`, areas[sides], area),
  );

  const addParts = ({ nodes }) => nodes.forEach((a) => nodes.forEach((b) => parts.add(keyOf([...new Set([a, b])]))));
  const loose = (elements) => elements.filter(({ nodes }) => !parts.has(keyOf(nodes)));
  [...tetrahedra, ...polygons].forEach(addParts);
  compare("length of free lines", sum(loose(lines).map(({ nodes }) => vec3.distance(...nodes.map(at)))), wireLength);
  lines.forEach(addParts);
  compare("free points", loose(points).length, isolatedPoints);
  return faults;
}

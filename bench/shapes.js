// Meshes for the workloads. Coordinates are Float32 values, so that both engines get the very same input.

function mesh(positions, triangles) {
  return { positions: Float32Array.from(positions), triangles: Uint32Array.from(triangles) };
}

/** A sphere of about `triangleCount` triangles, made by dividing the faces of an octahedron. */
export function sphere(centre, radius, triangleCount) {
  const n = Math.round(Math.sqrt(triangleCount / 8));
  const indices = new Map();
  const positions = [];
  const triangles = [];
  const vertex = (...lattice) => {
    const key = ((lattice[0] + n) * (2 * n + 1) + lattice[1] + n) * (2 * n + 1) + lattice[2] + n;
    if (!indices.has(key)) {
      indices.set(key, indices.size);
      positions.push(...lattice.map((value, axis) => centre[axis] + (radius * value) / Math.hypot(...lattice)));
    }
    return indices.get(key);
  };
  for (let octant = 0; octant < 8; octant++) {
    const [x, y, z] = [1, 2, 4].map((bit) => (octant & bit ? -1 : 1));
    const at = (i, j) => vertex(x * i, y * j, z * (n - i - j));
    const add = (a, b, c) => triangles.push(...(x * y * z > 0 ? [a, b, c] : [a, c, b]));
    for (let i = 0; i < n; i++) {
      for (let j = 0; i + j < n; j++) {
        add(at(i, j), at(i + 1, j), at(i, j + 1));
        if (i + j < n - 1) add(at(i + 1, j), at(i + 1, j + 1), at(i, j + 1));
      }
    }
  }
  return mesh(positions, triangles);
}

/** A sphere of about `triangleCount` triangles between meridians and parallels. Its quadrilaterals are nearly flat. */
export function globe(centre, radius, triangleCount) {
  const bands = Math.round(Math.sqrt(triangleCount / 4));
  const around = 2 * bands;
  const positions = [];
  const triangles = [];
  const at = (band, step) => (band === 0 ? 0 : 1 + (band - 1) * around + (band === bands ? 0 : step % around));
  for (let band = 0; band <= bands; band++) {
    for (let step = 0; step < around; step++) {
      const [down, turn] = [(Math.PI * band) / bands, (Math.PI * step) / bands];
      const direction = [Math.sin(down) * Math.cos(turn), Math.sin(down) * Math.sin(turn), Math.cos(down)];
      if (3 * at(band, step) === positions.length)
        positions.push(...direction.map((value, axis) => centre[axis] + radius * value));
      if (band < bands - 1) triangles.push(at(band, step), at(band + 1, step), at(band + 1, step + 1));
      if (band > 0 && band < bands) triangles.push(at(band, step), at(band + 1, step + 1), at(band, step + 1));
    }
  }
  return mesh(positions, triangles);
}

/** The upright prism over a convex counter-clockwise outline. `place` may move its points. */
export function prism(outline, bottom, top, place = (point) => point) {
  const n = outline.length;
  const triangles = [];
  for (let i = 0; i < n; i++) {
    const j = (i + 1) % n;
    triangles.push(i, j, n + j, i, n + j, n + i);
    if (i > 0 && j > 0) triangles.push(0, j, i, n, n + i, n + j);
  }
  return mesh(
    [bottom, top].flatMap((z) => outline.flatMap(([x, y]) => place([x, y, z]))),
    triangles,
  );
}

export function cuboid([x0, y0, z0], [x1, y1, z1], place) {
  return prism(
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ],
    z0,
    z1,
    place,
  );
}

export function circle(x, y, radius, sides) {
  const angles = Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides);
  return angles.map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
}

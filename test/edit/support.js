/** The corners of a rectangle, counter-clockwise. */
export const rectangle = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
export const closed = (corners) => [...corners, corners[0]];

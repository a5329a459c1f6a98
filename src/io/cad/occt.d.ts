/** src/node/occt.ts in Node, and no-occt.ts elsewhere. */
declare module "#occt" {
  export function installedOcct(): unknown;
}

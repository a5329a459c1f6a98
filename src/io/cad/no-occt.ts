/** Outside Node, occt-import-js starts asynchronously, so the caller has to pass it in. */
export function installedOcct(): unknown {
  return undefined;
}

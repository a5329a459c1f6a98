/** verb-nurbs as scripts/wrap-verb.js leaves it. */
declare module "#verb" {
  export function createVerb(): unknown;
}

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: unknown) => { exports: unknown };
};

let compiled: object | undefined;

/**
 * occt-import-js, started without a promise and kept quiet; undefined if it is not installed. Each call starts it anew:
 * a damaged file makes it follow wild pointers, and among what earlier files left in its memory it may never return.
 */
export function installedOcct(): unknown {
  const require = createRequire(import.meta.url);
  let binary: string;
  try {
    binary = require.resolve("occt-import-js/dist/occt-import-js.wasm");
  } catch {
    return undefined;
  }
  // It fills in the object that it is given, and does so at once if its WebAssembly is compiled at once.
  const occt = {
    print: () => undefined,
    printErr: () => undefined,
    instantiateWasm(imports: unknown, receive: (instance: object) => void): unknown {
      compiled ??= new WebAssembly.Module(readFileSync(binary));
      const instance = new WebAssembly.Instance(compiled, imports);
      receive(instance);
      return instance.exports;
    },
  };
  (require("occt-import-js") as (settings: object) => unknown)(occt);
  return occt;
}

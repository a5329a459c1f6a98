/** A caller's file contents as bytes. `instanceof` would refuse an array from another frame or sandbox. */
export function asBytes(contents: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(contents)) return new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength);
  return contents instanceof ArrayBuffer ? new Uint8Array(contents) : undefined;
}

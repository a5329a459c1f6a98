// fflate checks no checksum, and a damaged byte may turn one digit of a coordinate into another.
import { viewOf } from "../bytes.js";

const DIRECTORY_ENTRY = 0x02014b50;
const CHECKSUM_OFFSET = 16;

const TABLE = new Int32Array(256).map((_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

export function crc32(bytes: Uint8Array): number {
  let value = -1;
  for (let at = 0; at < bytes.length; at++) value = TABLE[(value ^ bytes[at]) & 0xff] ^ (value >>> 8);
  return ~value;
}

/** The checksums in the directory of a zip archive. */
export function declaredChecksums(archive: Uint8Array): Set<number> {
  const view = viewOf(archive);
  const checksums = new Set<number>();
  for (let at = 0; at >= 0 && at + CHECKSUM_OFFSET + 4 <= archive.length; at = archive.indexOf(0x50, at + 1))
    if (view.getUint32(at, true) === DIRECTORY_ENTRY) checksums.add(view.getInt32(at + CHECKSUM_OFFSET, true));
  return checksums;
}

import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { CellwiseError } from "../../errors.js";
import { LIMITS, checkLimit } from "../limits.js";
import { quote } from "../text.js";
import { crc32, declaredChecksums } from "./checksums.js";

/** A step of this size unzips to 16 MiB at most, so an entry that lies about its size is caught early. */
const STEP = 1 << 14;

/** Part names match without regard to case, a leading slash or percent-encoding. */
export function partKey(name: string): string {
  const path = name.replaceAll("\\", "/").replace(/^\.?\/+/, "");
  try {
    return decodeURIComponent(path).toLowerCase();
  } catch {
    return path.toLowerCase();
  }
}

function unzipping(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (error instanceof CellwiseError) throw error;
    throw new CellwiseError("invalid-file", `the zip archive is damaged or cut short (${(error as Error).message})`);
  }
}

/** The parts of a zip archive. They are unzipped on request, and never beyond the sizes that the archive declares. */
export class Archive {
  private readonly sizes = new Map<string, number>();
  private readonly parts = new Map<string, Uint8Array>();

  constructor(private readonly bytes: Uint8Array) {
    if (bytes[0] !== 0x50 || bytes[1] !== 0x4b)
      throw new CellwiseError("invalid-file", "the file is not a zip archive, as 3MF must be", { place: "byte 0" });
    let [entries, total] = [0, 0];
    unzipping(() =>
      unzipSync(bytes, {
        filter: ({ name, originalSize }) => {
          checkLimit(++entries, LIMITS.zipEntries, "entries in the archive");
          total += originalSize;
          this.sizes.set(partKey(name), originalSize);
          return false;
        },
      }),
    );
    checkLimit(total, LIMITS.unzippedBytes, "unzipped bytes");
    const plausible = Math.max(LIMITS.smallArchiveBytes, LIMITS.compressionRatio * bytes.length);
    checkLimit(total, plausible, "unzipped bytes for an archive of this size");
  }

  has(name: string): boolean {
    return this.sizes.has(partKey(name));
  }

  read(name: string): Uint8Array {
    const key = partKey(name);
    if (!this.sizes.has(key)) throw new CellwiseError("invalid-file", `the archive has no part ${quote(name)}`);
    // One pass serves all the usual parts.
    if (!this.parts.has(key)) this.unzip((each) => each === key || /\.(model|rels)$/.test(each));
    const part = this.parts.get(key);
    if (!part) throw new CellwiseError("invalid-file", `the part ${quote(name)} is damaged or cut short`);
    return part;
  }

  private unzip(isWanted: (key: string) => boolean): void {
    const { bytes, sizes, parts } = this;
    const checksums = declaredChecksums(bytes);
    const started = new Set(parts.keys());
    const unzip = new Unzip((entry) => {
      const key = partKey(entry.name);
      const size = sizes.get(key);
      if (size === undefined || started.has(key) || !isWanted(key)) return;
      started.add(key);
      if (entry.compression !== 0 && entry.compression !== 8)
        throw new CellwiseError(
          "invalid-file",
          `${quote(entry.name)} has zip method ${entry.compression}; 3MF allows only Deflate`,
        );
      const part = new Uint8Array(size);
      let filled = 0;
      entry.ondata = (error, chunk, isFinal) => {
        if (error) throw error;
        if (filled + chunk.length > size)
          throw new CellwiseError(
            "invalid-file",
            `${quote(entry.name)} unzips to more than the ${size} bytes that it declares`,
          );
        part.set(chunk, filled);
        filled += chunk.length;
        if (isFinal && filled === size && checksums.has(crc32(part))) parts.set(key, part);
      };
      entry.start();
    });
    unzip.register(UnzipInflate);
    unzipping(() => {
      for (let at = 0; at < bytes.length; at += STEP)
        unzip.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    });
  }
}

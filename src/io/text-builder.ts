import { joinBytes } from "./bytes.js";

const CHUNK_LENGTH = 1 << 16;

/** Builds a UTF-8 file line by line, in chunks, so that it may be longer than the longest string. */
export class TextBuilder {
  private readonly chunks: Uint8Array[] = [];
  private pending = "";

  line(text: string): void {
    this.pending += `${text}\n`;
    if (this.pending.length >= CHUNK_LENGTH) this.flush();
  }

  /** Appends a binary part. */
  bytes(part: Uint8Array): void {
    this.flush();
    this.chunks.push(part);
  }

  build(): Uint8Array {
    this.flush();
    return joinBytes(this.chunks);
  }

  private flush(): void {
    this.chunks.push(new TextEncoder().encode(this.pending));
    this.pending = "";
  }
}

/** Three numbers, each in the shortest form that reads back as the same Float64. */
export function triple(values: ArrayLike<number>, at: number): string {
  return `${values[at]} ${values[at + 1]} ${values[at + 2]}`;
}

const CHUNK_LENGTH = 1 << 16;

/** Builds a UTF-8 file line by line, in chunks, so that it may be longer than the longest string. */
export class TextBuilder {
  private readonly chunks: Uint8Array[] = [];
  private pending = "";

  line(text: string): void {
    this.pending += `${text}\n`;
    if (this.pending.length >= CHUNK_LENGTH) this.flush();
  }

  build(): Uint8Array {
    this.flush();
    const bytes = new Uint8Array(this.chunks.reduce((sum, chunk) => sum + chunk.length, 0));
    let at = 0;
    for (const chunk of this.chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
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

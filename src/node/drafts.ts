// A file is written as a draft and then renamed. A draft's name tells who wrote it, so that leftovers can be told.
import { createHash, randomUUID } from "node:crypto";
import { lstatSync, readdirSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";

const MACHINE = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
const DRAFT = /^\.cellwise-([\da-f]{8})-(\d+)-[\da-f-]{36}\.tmp$/;
/** No write takes this long, so a draft of this age is dead on any machine. */
const ABANDONED_MS = 3_600_000;

export function draftName(): string {
  return `.cellwise-${MACHINE}-${process.pid}-${randomUUID()}.tmp`;
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** Removes the drafts that killed processes left in a folder. */
export function sweepDrafts(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const writer = DRAFT.exec(name);
      if (!writer) continue;
      const path = join(folder, name);
      const stats = lstatSync(path, { throwIfNoEntry: false });
      // Gmsh may work in a folder for longer than any write takes.
      const isOld = stats?.isFile() === true && Date.now() - stats.mtimeMs > ABANDONED_MS;
      if (isOld || (writer[1] === MACHINE && hasEnded(Number(writer[2]))))
        rmSync(path, { recursive: true, force: true });
    }
  } catch {
    // Tidying is optional; what is wrong with the folder is reported when a file is written there.
  }
}

// What a batch shows while it runs: a bar on a terminal, and otherwise a line for each job.
import type { Outcome } from "../node/batch/job.js";
import type { Result } from "../node/batch/results.js";
import { counted } from "../topology/checks.js";
import { isInteractive, print, showStatus, tell } from "./terminal.js";

const BAR_WIDTH = 24;
const DRAW_INTERVAL_MS = 200;
/** The pace is never taken over fewer jobs than this, if there have been so many. */
const LEAST_SAMPLE = 16;

function clock(milliseconds: number): string {
  const total = Math.ceil(milliseconds / 1000);
  const [hours, minutes, seconds] = [Math.floor(total / 3600), Math.floor(total / 60) % 60, total % 60];
  const padded = (value: number): string => String(value).padStart(2, "0");
  return hours > 0 ? `${hours}:${padded(minutes)}:${padded(seconds)}` : `${minutes}:${padded(seconds)}`;
}

/** How a job ended, in one line. */
export function describeOutcome(name: string, outcome: Outcome | Result): string {
  if (outcome.status === "failed") return `failed ${name}: ${outcome.error}`;
  return outcome.status === "done" ? `done ${name} in ${outcome.seconds} s` : `skipped ${name}`;
}

export class BatchReport {
  readonly counts = { done: 0, skipped: 0, failed: 0 };
  private readonly start = performance.now();
  private readonly timer = isInteractive ? setInterval(this.draw.bind(this), DRAW_INTERVAL_MS) : undefined;
  /** The jobs that took time, which alone tell how long the rest will take. */
  private worked = 0;
  /** Moments in the run. The pace is taken since the first, which moves up to leave the slow start behind. */
  private marks = [{ worked: 0, time: this.start }];

  constructor(
    private readonly total: number,
    private readonly isJson: boolean,
  ) {
    this.draw();
  }

  private get settled(): number {
    return this.counts.done + this.counts.skipped + this.counts.failed;
  }

  add(result: Result): void {
    this.counts[result.status]++;
    if (result.status !== "skipped" && result.seconds > 0) this.worked++;
    const last = this.marks[this.marks.length - 1];
    if (this.worked >= 2 * last.worked + LEAST_SAMPLE)
      this.marks = [last, { worked: this.worked, time: performance.now() }];
    const name = result.id === null ? "job" : String(result.id);
    const notes = result.status === "done" ? result.warnings.map((warning) => `warning: ${name}: ${warning}`) : [];
    if (result.status === "done" && !result.valid) notes.push(`invalid: ${name}: the result did not pass validation`);
    if (!isInteractive) notes.unshift(`[${this.settled}/${this.total}] ${describeOutcome(name, result)}`);
    else if (result.status === "failed") notes.unshift(describeOutcome(name, result));

    for (const note of notes) tell(note);
    if (this.isJson) print(JSON.stringify({ ...result, files: undefined, job: undefined }));
    if (notes.length > 0 || this.isJson) this.draw();
  }

  finish(resultsPath: string): void {
    clearInterval(this.timer);
    const { done, skipped, failed } = this.counts;
    const left = this.total - this.settled;
    const tally = `${done} done, ${skipped} skipped, ${failed} failed${left > 0 ? `, ${left} left for the next run` : ""}`;
    const line = `${counted(this.total, "job")} in ${clock(performance.now() - this.start)}: ${tally}; results in ${resultsPath}`;
    (this.isJson ? tell : print)(line);
  }

  private draw(): void {
    const { settled, total, worked, counts } = this;
    const [since] = this.marks;
    const elapsed = performance.now() - since.time;
    const bar = "#".repeat(Math.floor((BAR_WIDTH * settled) / Math.max(total, 1))).padEnd(BAR_WIDTH, "-");
    const parts = [`[${bar}] ${settled}/${total}`];
    parts.push(
      worked > 0
        ? `${clock((elapsed * (total - settled)) / (worked - since.worked))} left`
        : `${clock(elapsed)} so far`,
    );
    if (counts.failed > 0) parts.push(`${counts.failed} failed`);
    if (counts.skipped > 0) parts.push(`${counts.skipped} skipped`);
    showStatus(parts.join("  "));
  }
}

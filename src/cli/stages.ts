// The stage of a single long operation. The engine holds the thread, so nothing here can wait for a timer.
import { withProgress } from "../progress.js";
import { isInteractive, showStatus, tell } from "./terminal.js";

/** A terminal is drawn on at most this often on average, after a first burst. */
const DRAW_INTERVAL_MS = 20;
const DRAW_BURST = 100;
/** A log gets a line only after so much computing since the last, so that a short run prints none, however slow. */
const LOG_INTERVAL_MS = 3000;

let shown = "";
let draws = 0;
let loggedAt = 0;
let isHeld = false;

export function showStage(stage: string, fraction = 0): void {
  const text = fraction > 0 ? `${stage} ${Math.floor(100 * fraction)}%` : stage;
  if (isHeld || text === shown) return;
  if (isInteractive) {
    if (draws > DRAW_BURST + performance.now() / DRAW_INTERVAL_MS) return;
    draws++;
    showStatus(`${text}...`);
  } else {
    const computed = process.cpuUsage().user / 1000;
    if (computed < loggedAt + LOG_INTERVAL_MS) return;
    loggedAt = computed;
    tell(`${text} (after ${process.uptime().toFixed(1)} s)`);
  }
  shown = text;
}

/** Shows one stage for some work, in place of those that it passes through. */
export function asOneStage<Result>(stage: string, work: () => Result): Result {
  showStage(stage);
  isHeld = true;
  try {
    return work();
  } finally {
    isHeld = false;
  }
}

export function showingStages<Result>(work: () => Result): Result {
  try {
    return withProgress(
      {
        onProgress: ({ stage, fraction }) => {
          showStage(stage, fraction);
        },
      },
      work,
    );
  } finally {
    showStatus("");
  }
}

import { html, setAttributes } from "./dom.js";
import { Stopped } from "./remote.js";
import { iconButton } from "./widgets.js";

export const MOST_NOTICES = 5;

export const notices = html("div", { class: "notices" });

/** Shows a message until it is dismissed, or until `clearNotices`. */
export function notify(text: string, kind: "error" | "warning" = "error"): void {
  const message = html("span", {}, text);
  const notice = html("div", { class: `notice ${kind}`, role: kind === "error" ? "alert" : "status" }, message);
  notice.append(
    iconButton("close", "Dismiss", () => {
      notice.remove();
    }),
  );
  for (const other of [...notices.children]) if (other.textContent === text) other.remove();
  notices.append(notice);
  if (notices.children.length > MOST_NOTICES) notices.firstElementChild?.remove();
}

export function clearNotices(): void {
  notices.replaceChildren();
}

const unfinished = new Set<unknown>();

/** The page is `aria-busy` while any task is unfinished. */
export function setBusy(task: unknown, isBusy: boolean): void {
  if (isBusy) unfinished.add(task);
  else unfinished.delete(task);
  setAttributes(document.body, { "aria-busy": String(unfinished.size > 0) });
}

/** Runs a task, and shows its failure as a message. */
export async function attempt(task: () => Promise<unknown>): Promise<void> {
  const token = {};
  setBusy(token, true);
  try {
    await task();
  } catch (error) {
    if (!(error instanceof Stopped)) notify(error instanceof Error ? error.message : String(error));
  } finally {
    setBusy(token, false);
  }
}

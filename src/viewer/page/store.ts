/** A state that is replaced in parts, and those who follow it. */
export class Store<State extends object> {
  readonly #watchers: (() => void)[] = [];

  constructor(public state: State) {}

  update(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const watcher of this.#watchers) watcher();
  }

  /** Runs `react` now, and whenever one of the values that `read` lists has been replaced. */
  watch(read: (state: State) => readonly unknown[], react: (state: State) => unknown): void {
    let last: readonly unknown[] | undefined;
    const watcher = (): void => {
      const [before, now] = [last, read(this.state)];
      last = now;
      if (before?.length !== now.length || now.some((value, i) => value !== before[i])) react(this.state);
    };
    this.#watchers.push(watcher);
    watcher();
  }
}

/** Makes a task run one at a time. Calls that come meanwhile cause a single further run. */
export function coalesced(task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let calls = 0;
  const run = async (): Promise<void> => {
    try {
      for (let served = 0; served !== calls;) {
        served = calls;
        await task();
      }
    } finally {
      running = undefined;
    }
  };
  return () => {
    calls++;
    return (running ??= Promise.resolve().then(run));
  };
}

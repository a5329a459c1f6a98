// The submitting side of a queue. Redis may lose anything at any time, so the tasks in hand here are the truth: one
// loop adds those that the queue lacks and collects those that are finished. No event can be missed that way.
import { randomUUID } from "node:crypto";
import { relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { CellwiseError } from "../../errors.js";
import { type Outcome, type Runner, STOPPED, type Task, failureOf } from "./job.js";
import { realPath } from "./paths.js";
import { type Connection, QUEUE_NAME } from "./redis.js";

const POLL_MS = 100;
const AUDIT_MS = 2000;
const CLOSE_TIMEOUT_MS = 2000;
/** How long Redis keeps a result whose submitter was killed. */
const KEEP = { age: 24 * 3600 };

interface Pending {
  readonly task: Task;
  readonly resolve: (outcome: Outcome) => void;
  isQueued: boolean;
}

export interface QueueOptions {
  /** The real path at which this machine sees the workers' root folder. Without it, all see the same paths. */
  readonly root?: string;
  readonly notify: (message: string) => void;
}

export class QueueRunner implements Runner {
  /** Enough for a large cluster, while the memory of Redis does not grow with the batch. */
  readonly capacity = 1000;
  private readonly queue: Queue<Task, Outcome>;
  private readonly pending = new Map<string, Pending>();
  private readonly batch = randomUUID();
  private serial = 0;
  private hasWorkers = true;
  private closing: Promise<void> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly options: QueueOptions,
  ) {
    this.queue = new connection.bullmq.Queue<Task, Outcome>(QUEUE_NAME, {
      connection: connection.client,
      defaultJobOptions: { removeOnComplete: KEEP, removeOnFail: KEEP },
    });
    this.queue.on("error", connection.complain);
    void this.follow();
  }

  run(task: Task): Promise<Outcome> {
    if (this.closing) return Promise.resolve(STOPPED);
    const { root } = this.options;
    const real = realPath(task.directory);
    const directory = root === undefined ? real : relative(root, real).replaceAll(sep, "/");
    return new Promise((resolve) => {
      this.pending.set(`${this.batch}-${this.serial++}`, { task: { ...task, directory }, resolve, isQueued: false });
    });
  }

  close(): Promise<void> {
    return (this.closing ??= this.withdraw());
  }

  private async withdraw(): Promise<void> {
    const left = [...this.pending];
    this.pending.clear();
    for (const [, { resolve }] of left) resolve(STOPPED);
    // A job that a worker has begun cannot be removed, and runs to its end.
    const removals = Promise.allSettled(left.map(([id]) => this.queue.remove(id)));
    const removed = removals.then(() => this.connection.client.ping());
    await Promise.race([removed.catch(this.connection.complain), sleep(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
    this.connection.client.disconnect();
  }

  private async follow(): Promise<void> {
    for (let auditAt = Date.now() + AUDIT_MS; !this.closing;) {
      await sleep(POLL_MS, undefined, { ref: false });
      try {
        await this.collect();
        await this.submit();
        if (Date.now() < auditAt) continue;
        auditAt = Date.now() + AUDIT_MS;
        await this.audit();
      } catch (error) {
        this.connection.complain(error);
      }
    }
  }

  /** Adding a job that the queue has already changes nothing, so this is safe to repeat after a failure. */
  private async submit(): Promise<void> {
    const fresh = [...this.pending].filter(([, { isQueued }]) => !isQueued);
    if (fresh.length === 0) return;
    await this.queue.addBulk(fresh.map(([jobId, { task }]) => ({ name: "job", data: task, opts: { jobId } })));
    for (const [, entry] of fresh) entry.isQueued = true;
  }

  private async collect(): Promise<void> {
    const ids = await this.queue.getRanges(["completed", "failed"], 0, -1);
    const take = async (id: string): Promise<void> => {
      const job = await this.queue.getJob(id);
      if (!job) return;
      // A worker returns even a failure as a result. BullMQ fails a job only when its workers keep dying.
      const lost = new CellwiseError("tool-failed", `no worker could finish the job: ${job.failedReason}`);
      const outcome = (job.returnvalue as Outcome | null) ?? failureOf(lost);
      const removal = this.queue.remove(id);
      this.pending.get(id)?.resolve(outcome);
      this.pending.delete(id);
      await removal;
    };
    await Promise.all(ids.filter((id) => id.startsWith(this.batch)).map(take));
  }

  /** Finds the jobs that Redis has forgotten, and says so if nobody is there to run them. */
  private async audit(): Promise<void> {
    await Promise.all(
      Array.from(this.pending, async ([id, entry]) => {
        if ((await this.queue.getJobState(id)) === "unknown") entry.isQueued = false;
      }),
    );
    // Hosted servers may refuse to list their clients.
    const hasWorkers = (await this.queue.getWorkersCount().catch(() => 1)) > 0;
    if (this.hasWorkers && !hasWorkers)
      this.options.notify(`waiting for a worker; start one with \`cellwise worker --queue ${this.connection.label}\``);
    this.hasWorkers = hasWorkers;
  }
}

// The connection that `batch --queue` and `worker` share. BullMQ and ioredis are optional, and loaded only here.
import type * as BullMq from "bullmq";
import type { Redis, RedisOptions } from "ioredis";
import { CellwiseError } from "../../errors.js";

export const QUEUE_NAME = "cellwise";

const DEFAULT_PORT = 6379;
const RECONNECT_MS = 500;
const CONNECT_TIMEOUT_MS = 10_000;

export interface Address {
  /** The URL without its user and password. */
  readonly label: string;
  readonly options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
}

export interface Connection {
  readonly bullmq: typeof BullMq;
  readonly client: Redis;
  readonly label: string;
  /** Tells the user of an error, unless an outage explains it or it was just told. */
  readonly complain: (error: unknown) => void;
}

/** Undefined for anything but `redis[s]://[user:password@]host[:port][/database]`. */
export function parseAddress(text: string, defaultPassword: string | undefined): Address | undefined {
  try {
    const { protocol, username, password, host, hostname, port, pathname, search, hash } = new URL(text);
    if (!/^rediss?:$/.test(protocol) || hostname === "" || !/^(\/\d*)?$/.test(pathname) || search || hash)
      return undefined;
    const options = {
      host: hostname.replace(/^\[|\]$/g, ""),
      port: port === "" ? DEFAULT_PORT : Number(port),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || defaultPassword,
      tls: protocol === "rediss:" ? {} : undefined,
    };
    return { label: `${protocol}//${host}${pathname}`, options };
  } catch {
    return undefined;
  }
}

async function loadPackages() {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith("MODULE_NOT_FOUND")) throw error;
    const reason =
      "a queue needs the packages bullmq and ioredis; run `npm install bullmq ioredis` where cellwise is installed";
    throw new CellwiseError("missing-dependency", reason);
  }
}

/** The first attempt must succeed, as a typing mistake is likelier than an outage. Later ones go on for ever. */
export async function connect({ label, options }: Address, notify: (message: string) => void): Promise<Connection> {
  const [bullmq, { Redis }] = await loadPackages();
  // A server that does not know a command quotes its arguments, and those of a login hold the password.
  const messageOf = (error: unknown): string => {
    const { message, code } = error as Partial<NodeJS.ErrnoException>;
    const text = (message || code || String(error)).replace(/, with args beginning with.*/s, "");
    return options.password ? text.replaceAll(options.password, "***") : text;
  };
  const client = new Redis({ ...options, maxRetriesPerRequest: null, retryStrategy: () => RECONNECT_MS });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      client.once("ready", resolve).on("error", reject);
      timer = setTimeout(reject, CONNECT_TIMEOUT_MS, new Error("it does not answer as Redis does"));
    });
  } catch (error) {
    client.disconnect();
    throw new CellwiseError("tool-failed", `cannot connect: ${messageOf(error)}`, { operand: label });
  } finally {
    clearTimeout(timer);
  }

  let isDown = false;
  let lastComplaint = "";
  const complain = (error: unknown): void => {
    const message = messageOf(error);
    if (message === lastComplaint || /ECONN|EPIPE|Connection is closed/.test(message)) return;
    lastComplaint = message;
    notify(`${label}: ${message}`);
  };
  client.on("error", complain);
  client.on("reconnecting", () => {
    if (!isDown) notify(`${label}: the connection is lost; trying again`);
    isDown = true;
  });
  client.on("ready", () => {
    if (isDown) notify(`${label}: connected again`);
    isDown = false;
  });
  return { bullmq, client, label, complain };
}

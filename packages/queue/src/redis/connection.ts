// Commands are sent singly, never as ioredis's pipelines: it sends unanswered commands again after a lost connection,
// but fails a pipeline that was answered in part.
import { setTimeout as sleep } from "node:timers/promises";
import { isMleeError, MleeError, messageOf } from "@mlee/core-data";
import { Redis } from "ioredis";
import type { Address } from "./address.ts";

const CONNECT_MS = 5000;
const MAX_RETRY_MS = 1000;
/** Each connection is used at every beat, so one that is idle for this long is broken. */
const IDLE_TIMEOUT_MS = 30_000;
const RECHECK_MS = 5000;
const CLOSE_TIMEOUT_MS = 5000;
/** It has LPOP with a count and SET with GET, and is the oldest that BullMQ recommends. */
const MIN_REDIS_VERSION = "6.2";

/** A server answers with these during a failover, while it loads its data, or while a script blocks it. */
const TEMPORARY = /(?:^|-)(?:READONLY|LOADING|MASTERDOWN|UNBLOCKED|NOREPLICAS|TRYAGAIN|BUSY) /;
/** ioredis's code for: connect again, which also looks the host up again, and then repeat the command. */
const RECONNECT_AND_RESEND = 2;

const CLIENT_FILES = "cert=FILE&key=FILE if it wants a client's certificate";
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^(WRONGPASS|NOAUTH)/, "give the right password, as in redis://:PASSWORD@HOST:PORT"],
  [/^(READONLY|MASTERDOWN)/, "give the address of the primary, not of a replica"],
  [/\bOOM\b/, "it is out of memory; raise its maxmemory"],
  [/alert .*(certificate|unknown ca)/i, `check that the URL has ${CLIENT_FILES}`],
  [/certificate/i, "if its certificate is from your own authority, add ?ca=FILE to the URL"],
  // A server may reject the handshake by closing the connection.
  [/ECONNRESET|EPIPE|closed|no answer|SSL|TLS/, `check the address; use rediss:// if it has TLS, with ${CLIENT_FILES}`],
  [/ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UNREACH|ETIMEDOUT/, "check the address, and that Redis runs there"],
];

/** The client's own errors hold the command that failed, which may be AUTH. So only their text is kept, and no cause. */
export function explain(error: unknown, { shown, options: { password } }: Address): MleeError {
  if (isMleeError(error)) return error;
  const text = (messageOf(error) || String((error as NodeJS.ErrnoException).code)).trim().replace(/\.$/, "");
  const advice = ADVICE.find(([pattern]) => pattern.test(text))?.[1];
  // A server that does not know a command quotes its arguments, perhaps cut short.
  const said = text.replace(/, with args beginning with.*/s, "");
  const problem = password === undefined ? said : said.replaceAll(password, "***");
  return new MleeError("input", `cannot use Redis at ${shown}: ${problem}${advice ? `; ${advice}` : ""}`);
}

/** Waits until `work` resolves or rejects, but for a few seconds at most. */
export async function waitBriefly(work: Promise<unknown>): Promise<void> {
  await Promise.race([work.catch(() => undefined), sleep(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
}

/** ioredis's own `socketTimeout` leaves a timer behind, which holds the process open or ends the next connection. */
function reconnectOnSilence(redis: Redis): Redis {
  return redis.on("connect", () => {
    const { stream } = redis;
    // In a failover ioredis adds a listener for each command that is refused.
    stream.setMaxListeners(0);
    stream.setTimeout(IDLE_TIMEOUT_MS).on("timeout", () => {
      // This process may have been busy or suspended, and have replies to read that nobody would send again.
      const { bytesRead } = stream;
      setTimeout(() => stream.bytesRead === bytesRead && stream.destroy(), RECHECK_MS).unref();
    });
  });
}

/** A second connection to the same server, for reads that block or for a subscription. */
export function connectAgain(redis: Redis): Redis {
  return reconnectOnSilence(redis.duplicate()).on("error", () => undefined);
}

/** A hosted Redis may forbid INFO, and its settings are then not checked. */
async function checkServer(redis: Redis): Promise<void> {
  const info = await redis.info().catch(() => "");
  const setting = (name: string): string | undefined => new RegExp(`^${name}:(.*?)\r?$`, "m").exec(info)?.[1];
  const version = setting("redis_version");
  if (version !== undefined && version.localeCompare(MIN_REDIS_VERSION, "en", { numeric: true }) < 0) {
    throw new Error(`its version is ${version}; install ${MIN_REDIS_VERSION} or later`);
  }
  if (setting("cluster_enabled") === "1") throw new Error("it is part of a cluster; use a single server");
  const policy = setting("maxmemory_policy") ?? "noeviction";
  // Without a memory limit no policy evicts anything.
  if (policy !== "noeviction" && setting("maxmemory") !== "0") {
    throw new Error(`its maxmemory-policy is ${policy}, which drops tasks when memory is short; set it to noeviction`);
  }
  // A write that changes nothing, which a replica refuses.
  await redis.unlink("mlee:probe");
}

/** Fails at the first problem. After that, commands wait through any restart or failover until they can be served. */
export async function connect(address: Address): Promise<Redis> {
  let isChecked = false;
  const redis = new Redis({
    ...address.options,
    lazyConnect: true,
    // BullMQ's workers demand this.
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(100 * attempt, MAX_RETRY_MS),
    reconnectOnError: ({ message }) => isChecked && TEMPORARY.test(message) && RECONNECT_AND_RESEND,
    disconnectTimeout: 100,
  });
  reconnectOnSilence(redis);
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer within ${CONNECT_MS / 1000} s`)), CONNECT_MS);
      // The listener stays, since ioredis prints an error that nobody listens to.
      redis.on("error", reject);
      const checked = redis.connect().then(() => checkServer(redis));
      checked.then(resolve, reject);
    });
    isChecked = true;
    return redis;
  } catch (error) {
    redis.disconnect();
    throw explain(error, address);
  } finally {
    clearTimeout(timer);
  }
}

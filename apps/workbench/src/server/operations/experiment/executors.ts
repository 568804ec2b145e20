// Where an experiment's tasks run. The login of a queue goes into its URL here, and nowhere else.
import { createLocalExecutor, type Executor } from "@mlee/runner";
import { z } from "zod";
import type { Folder } from "../../files/folder.ts";
import type { JobContext } from "../../operation.ts";
import { Refusal } from "../../problem.ts";

export const queueRequest = z.object({
  // The message does not quote it, since it may hold a password.
  address: z
    .string()
    .trim()
    .regex(/^[^@]+$/, "give the queue as redis://HOST:PORT, and the user and password apart"),
  user: z.string().default(""),
  password: z.string().default(""),
});

type QueueRequest = z.output<typeof queueRequest>;

export interface Place {
  readonly executor: Executor;
  /** The flags of `mlee run` for it. */
  readonly words: readonly string[];
  /** For the progress line. */
  activity(): string;
}

/** The client reads the certificates that the address names, by their paths as they were typed. */
function checkCertificates(address: string, folder: Folder): void {
  for (const [, name, written] of address.matchAll(/[?&](ca|cert|key)=([^&]*)/gi)) {
    if (written.includes("..") || written.includes("%")) {
      throw new Refusal("forbidden", `${name} must name a file under ${folder.root}, without .. or %`);
    }
    folder.forReading(written);
  }
}

async function onQueue({ address, user, password }: QueueRequest, context: JobContext): Promise<Place> {
  const { folder, setup, note } = context;
  checkCertificates(address, folder);
  const login = user === "" && password === "" ? "" : `${encodeURIComponent(user)}:${encodeURIComponent(password)}@`;
  const { createQueueExecutor } = await import("@mlee/queue");
  const url = address.replace("://", () => `://${login}`);
  const executor = await createQueueExecutor({ url, modules: setup.modules, version: setup.version, onNote: note });
  if (login !== "") {
    note(`the command holds no password; to run it on ${executor.address}, set MLEE_QUEUE to the URL with the login`);
  }
  return {
    executor,
    words: login === "" ? ["--queue", address] : [],
    activity: () => `Tasks on ${executor.workers.length === 1 ? "1 worker" : `${executor.workers.length} workers`}`,
  };
}

/** The caller closes the executor. No task runs in this thread, so that it always hears Stop and can give up its locks. */
export async function placeFor(queue: QueueRequest | undefined, context: JobContext): Promise<Place> {
  if (queue !== undefined) return onQueue(queue, context);
  const { catalogue, setup, note } = context;
  const executor = createLocalExecutor({ ...catalogue, modules: setup.modules, tmpdir: setup.tmpdir, onNote: note });
  return { executor, words: [], activity: () => "Tasks" };
}

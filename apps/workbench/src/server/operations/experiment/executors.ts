// Where an experiment's tasks run. The login of a queue goes into its URL here, and nowhere else.
import { countOf, decodeUrlPart, quote } from "@mlee/core-data/text";
import { catalogueOf } from "@mlee/jobs";
import { createLocalExecutor, type Executor, type Plan } from "@mlee/runner";
import { z } from "zod";
import { checkCertificates } from "../../files/sources.ts";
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
  /** For `--queue`. A URL with a login is never shown. */
  readonly queue?: string;
  /** For the progress line. */
  activity(): string;
}

/** A program's arguments may name any file, and nothing here can tell which do. */
export function refuseProgramArguments({ learners }: Plan): void {
  const step = learners.find(({ program }) => program !== undefined && program.args.length > 0);
  if (step === undefined) return;
  const problem = `${quote(step.spec)} gives arguments to an interface program, which could name files outside the folder`;
  throw new Refusal("forbidden", `${problem}; run it with "mlee run", and open its results here`);
}

async function onQueue(
  { address, user, password }: QueueRequest,
  { folder, setup, onNote }: JobContext,
): Promise<Place> {
  const certificates = Array.from(address.matchAll(/[?&](?:ca|cert|key)=([^&]*)/gi), ([, path]) => decodeUrlPart(path));
  checkCertificates(folder, certificates);
  const login = user === "" && password === "" ? "" : `${encodeURIComponent(user)}:${encodeURIComponent(password)}@`;
  const { createQueueExecutor } = await import("@mlee/queue");
  const url = address.replace("://", () => `://${login}`);
  const executor = await createQueueExecutor({ url, modules: setup.modules, version: setup.version, onNote });
  if (login !== "") {
    onNote(`the command holds no password; to run it on ${executor.address}, set MLEE_QUEUE to the URL with the login`);
  }
  const activity = (): string => `Tasks on ${countOf(executor.workers.length, "worker")}`;
  return { executor, queue: login === "" ? address : undefined, activity };
}

/** The caller closes the executor. No task runs in this thread, so that it always hears Stop and can give up its locks. */
export async function placeFor(queue: QueueRequest | undefined, context: JobContext): Promise<Place> {
  if (queue !== undefined) return onQueue(queue, context);
  const { setup, onNote } = context;
  const { modules, scripts, config } = setup;
  const executor = createLocalExecutor({ ...catalogueOf(setup, scripts), modules, tmpdir: config.tmpdir, onNote });
  return { executor, activity: () => "Tasks" };
}

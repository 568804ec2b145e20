// The JSON messages between submitters and workers.
import { z } from "zod";
import { count } from "./codec.ts";

/** The version of all keys, messages and bytes in Redis. Processes that differ in it do not work together. */
export const PROTOCOL = 3;

/** Ids become parts of keys. */
const id = z.string().regex(/^[\da-f]{16}$/);
const hash = z.string().regex(/^[\da-f]{64}$/);
export const hostSchema = z.string().regex(/^[\p{L}\p{N}_.-]{1,255}$/u);

const storedSchema = z.object({ hash, bytes: count });
/** Bytes that lie in Redis in chunks, under their SHA-256 hash. */
export type Stored = z.infer<typeof storedSchema>;

const payloadSchema = z.union([z.string(), storedSchema]);
/** The bytes themselves in base64, or a reference to them. */
export type Payload = z.infer<typeof payloadSchema>;

/** Enough of a task to answer it, even if the rest is malformed. A delivery is one time that it was put in a queue. */
export const returnAddressSchema = z.object({ run: id, task: count, delivery: count });
export type ReturnAddress = z.infer<typeof returnAddressSchema>;

const inputSchema = z.object({ train: storedSchema, test: storedSchema, rows: payloadSchema });
/** A fold: its tables, and its rows in them. */
export type Input = z.infer<typeof inputSchema>;

export const taskSchema = returnAddressSchema.extend({
  protocol: z.literal(PROTOCOL),
  step: z.object({
    role: z.enum(["learner", "filter", "landmarker"]),
    spec: z.string(),
    position: count.optional(),
    program: z.object({ name: z.string(), args: z.array(z.string()).readonly() }).optional(),
  }),
  input: inputSchema,
  stream: z.string(),
  cpuLimit: z.number().min(0),
  wantsModel: z.boolean().optional(),
  part: z.object({ index: count, seconds: z.number().min(0).optional() }).optional(),
  revealTargets: z.boolean().optional(),
  /** The workers that were lost with it in earlier deliveries. */
  lostWorkers: count,
});
export type TaskMessage = z.infer<typeof taskSchema>;

export const replySchema = z.discriminatedUnion("kind", [
  returnAddressSchema.extend({
    kind: z.literal("outcome"),
    worker: id,
    host: hostSchema,
    nodeVersion: z.string().regex(/^[\w.+-]{1,64}$/),
    /** For how long the task held its slot. */
    milliseconds: z.number().min(0),
    outcome: payloadSchema,
  }),
  returnAddressSchema.extend({ kind: z.literal("missing"), hash }),
]);
export type Reply = z.infer<typeof replySchema>;

/** Every protocol version keeps these members of a worker's record, so that a mismatch can be reported. */
export const workerHeaderSchema = z.object({ protocol: z.int(), version: z.string(), host: hostSchema });

export const workerSchema = workerHeaderSchema.extend({
  queue: id,
  slots: z.int().min(1),
  running: z.array(returnAddressSchema),
});
export type WorkerRecord = z.infer<typeof workerSchema>;

export const inventorySchema = z.object({
  modules: z.array(z.object({ version: z.string(), algorithms: z.array(z.string()) })),
  programs: z.array(z.string()),
});
/** What a worker can run. Workers with the same inventory share a queue. */
export type Inventory = z.infer<typeof inventorySchema>;

export const runSchema = z.object({
  /** In milliseconds. */
  lease: z.int().min(1),
  /** Of the tasks with a number below `issued`, only the `open` ones are still wanted. */
  issued: count,
  open: z.array(count),
  /** By queue, the number of tasks that the run has for it. */
  demand: z.record(z.string(), count),
});
export type RunRecord = z.infer<typeof runSchema>;

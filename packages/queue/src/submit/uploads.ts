// The tables and folds that a run keeps in Redis: each is stored once, and removed when no fold needs it.
import { type Dataset, MleeError, messageOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { FoldData, Job } from "@mlee/runner";
import type { Redis } from "ioredis";
import { runKey } from "../redis/keys.ts";
import { payloadKey, payloadOf, referenceTo, storeChunks } from "../redis/payloads.ts";
import { encode } from "../wire/codec.ts";
import { describeFold, tableBehind } from "../wire/fold.ts";
import type { Input, Stored } from "../wire/messages.ts";
import { toTable } from "../wire/table.ts";

interface Item {
  readonly reference: Stored;
  /** Encoded anew if Redis loses it, so that the bytes need not be kept. */
  readonly value: object;
  /** Whether folds are views of it, so that more of them are likely to come. */
  readonly isViewed: boolean;
  readonly users: Set<FoldData>;
  upload: Promise<void>;
  /** The `epoch` at which the upload began. */
  epoch: number;
}

interface KnownTable {
  readonly table: Dataset;
  readonly reference: Stored;
}

function haveSameSchema(a: Dataset, b: Dataset): boolean {
  return a.attributes === b.attributes && a.target === b.target && a.relation === b.relation;
}

function encodeTable(table: Dataset): Uint8Array {
  try {
    return encode(table);
  } catch (cause) {
    const problem = `the table ${quote(table.relation)} cannot be packed for the queue (${messageOf(cause)})`;
    throw new MleeError("input", `${problem}; run it without one, or on a sample`, { cause });
  }
}

export class Uploads {
  readonly #redis: Redis;
  readonly #prefix: string;
  readonly #lease: number;
  /** By hash. */
  readonly #items = new Map<string, Item>();
  readonly #tables = new WeakMap<Dataset["columns"], KnownTable>();
  readonly #folds = new Map<FoldData, { readonly input: Input; readonly items: readonly Item[] }>();
  #epoch = 0;

  constructor(redis: Redis, run: string, lease: number) {
    this.#redis = redis;
    this.#prefix = runKey(run, "input");
    this.#lease = lease;
  }

  /** Grows with each upload. */
  get epoch(): number {
    return this.#epoch;
  }

  get keys(): string[] {
    return [...this.#items.values()].map(({ reference }) => payloadKey(this.#prefix, reference));
  }

  #store(reference: Stored, bytes: Uint8Array): Pick<Item, "upload" | "epoch"> {
    const upload = storeChunks(this.#redis, payloadKey(this.#prefix, reference), bytes, this.#lease);
    // `upload` reports the failure to its callers.
    upload.catch(() => undefined);
    return { upload, epoch: ++this.#epoch };
  }

  #hold(fold: FoldData, reference: Stored, value: object, isViewed: boolean, bytes?: Uint8Array): Item {
    const item = this.#items.get(reference.hash) ?? {
      ...{ reference, value, isViewed, users: new Set() },
      ...this.#store(reference, bytes ?? encode(value)),
    };
    this.#items.set(reference.hash, item);
    item.users.add(fold);
    return item;
  }

  #holdTable(data: Dataset, fold: FoldData): { table: Dataset; item: Item } {
    let known = this.#tables.get(data.columns);
    let bytes: Uint8Array | undefined;
    if (known === undefined || !haveSameSchema(known.table, data)) {
      const table = toTable(tableBehind(data, fold));
      bytes = encodeTable(table);
      known = { table, reference: referenceTo(bytes) };
      this.#tables.set(data.columns, known);
    }
    return { table: known.table, item: this.#hold(fold, known.reference, known.table, data.view !== undefined, bytes) };
  }

  #pack(fold: FoldData): { input: Input; items: Item[] } {
    const [train, test] = [this.#holdTable(fold.train, fold), this.#holdTable(fold.test, fold)];
    // A table is kept after its folds, until the run moves on to another.
    if (train.item.isViewed) this.#dropUnused([...this.#items.values()]);
    const description = describeFold(fold, { train: train.table, test: test.table });
    const bytes = encode(description);
    const rows = payloadOf(bytes);
    const own = typeof rows === "string" ? [] : [this.#hold(fold, rows, description, false, bytes)];
    return {
      input: { train: train.item.reference, test: test.item.reference, rows },
      items: [train.item, test.item, ...own],
    };
  }

  /** Resolves once all that the job needs is in Redis. */
  async upload(job: Job): Promise<Input> {
    const packed = this.#folds.get(job.fold) ?? this.#pack(job.fold);
    this.#folds.set(job.fold, packed);
    await Promise.all(packed.items.map(({ upload }) => upload));
    return packed.input;
  }

  /** Stores an item again, unless that has begun since `epoch`: many tasks may miss the same table. */
  uploadAgain(hash: string, epoch: number): void {
    const item = this.#items.get(hash);
    if (item !== undefined && item.epoch <= epoch) Object.assign(item, this.#store(item.reference, encode(item.value)));
  }

  #dropUnused(items: readonly Item[]): void {
    for (const item of items) {
      if (item.users.size > 0 || !this.#items.delete(item.reference.hash)) continue;
      // If this fails, the key expires.
      this.#redis.unlink(payloadKey(this.#prefix, item.reference)).catch(() => undefined);
    }
  }

  release(fold: FoldData): void {
    const items = this.#folds.get(fold)?.items ?? [];
    this.#folds.delete(fold);
    for (const { users } of items) users.delete(fold);
    this.#dropUnused(items.filter(({ isViewed }) => !isViewed));
  }

  renew(): Promise<unknown> {
    return Promise.all(this.keys.map((key) => this.#redis.pexpire(key, this.#lease)));
  }
}

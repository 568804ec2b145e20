// Threads inside one fit. They share a kernel's memory, and each takes the next task that nobody has taken, so a helper
// that is late or slow holds up nothing, and the result cannot depend on their number.

/** What a platform lends to the kernels. */
export interface Helpers {
  /** Threads besides the calling one. */
  readonly count: number;
  /** Starts a thread that calls the function whose text is `source` with `data`. It must not keep the process alive. */
  start(source: string, data: unknown): void;
}

interface HelperData {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly control: Int32Array;
  readonly slots: typeof SLOTS;
  readonly spins: number;
  readonly number: number;
}

type Task = (task: number, argument: number) => void;

/** Positions in the shared array. The two counters have a cache line each. */
const SLOTS = { unclaimed: 0, unfinished: 16, task: 32, count: 33, argument: 34, failed: 35, helpers: 36 } as const;
/** A helper takes about as long to start, so shorter work starts none. */
const MIN_WORK_MS = 15;
/** Waking a thread costs more than a small task, so a thread looks this often for its turn before it sleeps. */
const SPINS = 200_000;

let lent: Helpers | undefined;

/** Runs synchronous work, during which kernels may use these threads. */
export function withHelpers<Result>(helpers: Helpers, work: () => Result): Result {
  const before = lent;
  lent = helpers;
  try {
    return work();
  } finally {
    lent = before;
  }
}

/** A helper's whole life. It travels as text, so it can use nothing from outside. */
function serve({ module, memory, control, slots, spins, number }: HelperData): void {
  const refuse = (): never => {
    throw new Error("a parallel task called the host");
  };
  const imports: Record<string, WebAssembly.ModuleImports> = {};
  for (const entry of WebAssembly.Module.imports(module)) {
    imports[entry.module] = { ...imports[entry.module], [entry.name]: entry.kind === "memory" ? memory : refuse };
  }
  const tasks = Object.values(new WebAssembly.Instance(module, imports).exports) as Task[];
  for (let idle = 0; ; idle++) {
    const unclaimed = Atomics.load(control, slots.unclaimed);
    if (unclaimed === 0) {
      if (idle > spins) Atomics.wait(control, slots.unclaimed, 0);
    } else if (number >= control[slots.helpers]) {
      Atomics.wait(control, slots.helpers, control[slots.helpers]);
    } else if (Atomics.compareExchange(control, slots.unclaimed, unclaimed, unclaimed - 1) === unclaimed) {
      try {
        tasks[control[slots.task]](control[slots.count] - unclaimed, control[slots.argument]);
      } catch {
        control[slots.failed] = 1;
      }
      if (Atomics.sub(control, slots.unfinished, 1) === 1) Atomics.notify(control, slots.unfinished);
      idle = 0;
    }
  }
}

export class Team {
  readonly #module: WebAssembly.Module;
  readonly #memory: WebAssembly.Memory;
  readonly #exports: WebAssembly.Exports;
  readonly #names: string[];
  #control: Int32Array | undefined;
  #started = 0;
  #workedMs = 0;

  constructor(module: WebAssembly.Module, memory: WebAssembly.Memory, exports: WebAssembly.Exports) {
    this.#module = module;
    this.#memory = memory;
    this.#exports = exports;
    this.#names = Object.keys(exports);
  }

  run(name: string, count: number, argument: number): void {
    const task = this.#exports[name] as Task;
    const helpers = count > 1 && lent?.count ? lent : undefined;
    let done = 0;
    while (done < count && (helpers === undefined || this.#workedMs < MIN_WORK_MS)) {
      const start = helpers ? performance.now() : 0;
      task(done++, argument);
      if (helpers) this.#workedMs += performance.now() - start;
    }
    if (done === count || helpers === undefined) return;
    const control = this.#engage(helpers);
    control[SLOTS.task] = this.#names.indexOf(name);
    control[SLOTS.count] = count;
    control[SLOTS.argument] = argument;
    control[SLOTS.failed] = 0;
    Atomics.store(control, SLOTS.unfinished, count - done);
    Atomics.store(control, SLOTS.unclaimed, count - done);
    Atomics.notify(control, SLOTS.unclaimed);
    try {
      for (let left = count - done; left > 0; left = Atomics.load(control, SLOTS.unclaimed)) {
        if (Atomics.compareExchange(control, SLOTS.unclaimed, left, left - 1) !== left) continue;
        Atomics.sub(control, SLOTS.unfinished, 1);
        task(count - left, argument);
      }
    } finally {
      // After a fault too, no helper may go on writing.
      Atomics.sub(control, SLOTS.unfinished, Atomics.exchange(control, SLOTS.unclaimed, 0));
      for (let spin = 0, busy = 1; busy > 0; spin++) {
        busy = Atomics.load(control, SLOTS.unfinished);
        if (busy > 0 && spin > SPINS) Atomics.wait(control, SLOTS.unfinished, busy);
      }
    }
    if (control[SLOTS.failed]) throw new Error(`the kernel's task ${name} failed on a helper thread`);
  }

  #engage({ count, start }: Helpers): Int32Array {
    this.#control ??= new Int32Array(new SharedArrayBuffer(256));
    const control = this.#control;
    if (Atomics.exchange(control, SLOTS.helpers, count) !== count) Atomics.notify(control, SLOTS.helpers);
    for (; this.#started < count; this.#started++) {
      start(String(serve), {
        module: this.#module,
        memory: this.#memory,
        control,
        slots: SLOTS,
        spins: SPINS,
        number: this.#started,
      });
    }
    return control;
  }
}

// Threads inside one fit. They share a kernel's memory, and each takes the next task that nobody has taken, so a helper
// that is late or slow holds up nothing, and the result cannot depend on their number.

/** What a platform lends to the kernels. */
export interface Helpers {
  /** Threads besides the calling one. It is asked again before each task, since cores fall idle and are taken back. */
  count(): number;
  /** Starts a thread that calls the function whose text is `source` with `data`. It must not keep the process alive. */
  start(source: string, data: unknown): void;
  /** Gets the time that helpers have spent in tasks since the last call. */
  onWork(seconds: number): void;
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

/** Positions in the shared array. */
const SLOTS = {
  unclaimed: 0,
  task: 1,
  count: 2,
  argument: 3,
  helpers: 4,
  kilobytes: 5,
  unfinished: 16,
  failed: 17,
  microseconds: 18,
} as const;
/** A helper takes about as long to start, so shorter work starts none. */
const MIN_WORK_MS = 15;
/** Waking a thread costs more than a small task, so a thread looks this often for its turn before it sleeps. */
const SPINS = 100_000;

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
  let kilobytes = 0;
  for (let idle = 0; ; idle++) {
    const unclaimed = Atomics.load(control, slots.unclaimed);
    const helpers = control[slots.helpers];
    if (unclaimed === 0) {
      if (idle > spins) Atomics.wait(control, slots.unclaimed, 0);
    } else if (number >= helpers) {
      Atomics.wait(control, slots.helpers, helpers);
    } else if (Atomics.compareExchange(control, slots.unclaimed, unclaimed, unclaimed - 1) === unclaimed) {
      const start = performance.now();
      try {
        // A thread may hear late that another has grown the memory, unless it asks.
        if (kilobytes !== control[slots.kilobytes]) kilobytes = 64 * memory.grow(0);
        tasks[control[slots.task]](control[slots.count] - unclaimed, control[slots.argument]);
      } catch {
        control[slots.failed] = 1;
      }
      Atomics.add(control, slots.microseconds, Math.round(1000 * (performance.now() - start)));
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
    for (let done = 0; done < count; done++) {
      const helpers = count - done > 1 && lent?.count() ? lent : undefined;
      if (helpers && this.#workedMs >= MIN_WORK_MS) {
        this.#share(helpers, name, count, count - done, argument);
        return;
      }
      const start = helpers ? performance.now() : 0;
      task(done, argument);
      if (helpers) this.#workedMs += performance.now() - start;
    }
  }

  /** Runs the last `left` of `count` tasks together with the helpers. */
  #share(helpers: Helpers, name: string, count: number, left: number, argument: number): void {
    const task = this.#exports[name] as Task;
    this.#control ??= new Int32Array(new SharedArrayBuffer(128));
    const control = this.#control;
    this.#engage(helpers, control);
    control[SLOTS.task] = this.#names.indexOf(name);
    control[SLOTS.count] = count;
    control[SLOTS.argument] = argument;
    control[SLOTS.kilobytes] = this.#memory.buffer.byteLength / 1024;
    control[SLOTS.failed] = 0;
    control[SLOTS.unfinished] = left;
    Atomics.store(control, SLOTS.unclaimed, left);
    Atomics.notify(control, SLOTS.unclaimed);
    try {
      for (; left > 0; left = Atomics.load(control, SLOTS.unclaimed)) {
        if (Atomics.compareExchange(control, SLOTS.unclaimed, left, left - 1) !== left) continue;
        Atomics.sub(control, SLOTS.unfinished, 1);
        task(count - left, argument);
        this.#engage(helpers, control);
      }
    } finally {
      // After a fault too, no helper may go on writing.
      Atomics.sub(control, SLOTS.unfinished, Atomics.exchange(control, SLOTS.unclaimed, 0));
      for (let spin = 0, busy = 1; busy > 0; spin++) {
        busy = Atomics.load(control, SLOTS.unfinished);
        if (busy > 0 && spin > SPINS) Atomics.wait(control, SLOTS.unfinished, busy);
      }
    }
    this.#engage(helpers, control);
    if (control[SLOTS.failed]) throw new Error(`the kernel's task ${name} failed on a helper thread`);
  }

  /** Reports the helpers' time, and brings their number to what is allowed now. */
  #engage(helpers: Helpers, control: Int32Array): void {
    if (control[SLOTS.microseconds] > 0) helpers.onWork(Atomics.exchange(control, SLOTS.microseconds, 0) / 1e6);
    const count = helpers.count();
    if (control[SLOTS.helpers] === count) return;
    Atomics.store(control, SLOTS.helpers, count);
    Atomics.notify(control, SLOTS.helpers);
    const data = { module: this.#module, memory: this.#memory, control, slots: SLOTS, spins: SPINS };
    while (this.#started < count) helpers.start(String(serve), { ...data, number: this.#started++ });
  }
}

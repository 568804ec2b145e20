// Gives a sample to the kernel of assembly/measure.ts, and collects what it reports through assembly/host.ts.
import { type Dataset, MleeError, messageOf, numbersOf, type Random, selectRows, targetIndex } from "@mlee/core-data";
import { type Figures, inapplicable } from "./figures.ts";
import { KERNEL_BASE64 } from "./kernel.generated.ts";
import type { Sample } from "./sample.ts";

export interface Findings {
  readonly figures: Figures;
  /** The reason for the measures that `figures` lacks. */
  obstacle: string;
  /** By kind of measure, how many of the rows or columns it could use. */
  readonly parts: Partial<Record<string, { readonly used: number; readonly all: number }>>;
  /** By position in the table. */
  readonly attributes: Map<number, [name: string, value: number][]>;
}

interface Kernel {
  begin(rowCount: number): number;
  addColumn(isNominal: boolean): void;
  measure(firstDraw: number, secondDraw: number): void;
}

/**
 * 32 MB, which is ample for the largest sample; pages that are never touched cost nothing. The memory must not grow:
 * that would detach its buffer, and V8 would then discard all optimised code that reads a typed array.
 */
const PAGES = 512;

class Measurer {
  readonly #memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  readonly #kernel: Kernel;
  // Of the sample in hand.
  #findings!: Findings;
  #inputs!: Int32Array;

  constructor() {
    const host = {
      report: (name: number, value: number): void => {
        this.#findings.figures[this.#text(name)] = value;
      },
      inapplicable: (names: number, reason: number): void => {
        Object.assign(this.#findings.figures, inapplicable(this.#text(names).split(" "), this.#text(reason)));
      },
      giveUp: (reason: number): void => {
        this.#findings.obstacle = this.#text(reason);
      },
      reportAttribute: (name: number, input: number, value: number): void => {
        this.#findings.attributes.get(this.#inputs[input])?.push([this.#text(name), value]);
      },
      reportPart: (kind: number, used: number, all: number): void => {
        this.#findings.parts[this.#text(kind)] = { used, all };
      },
    };
    const module = new WebAssembly.Module(Buffer.from(KERNEL_BASE64, "base64"));
    const { exports } = new WebAssembly.Instance(module, { host, env: { memory: this.#memory } });
    this.#kernel = exports as unknown as Kernel;
  }

  /** An AssemblyScript string is UTF-16, and the four bytes before it give its length in bytes. */
  #text(address: number): string {
    const [length] = new Uint32Array(this.#memory.buffer, address - 4, 1);
    return Buffer.from(this.#memory.buffer, address, length).toString("utf16le");
  }

  measure(data: Dataset, { rows, inputs }: Sample, random: Random): Findings {
    const attributes: Findings["attributes"] = new Map(Array.from(inputs, (position) => [position, []]));
    this.#findings = { figures: {}, obstacle: "", parts: {}, attributes };
    this.#inputs = inputs;
    const column = new Float64Array(this.#memory.buffer, this.#kernel.begin(rows.length), rows.length);
    const drawn = selectRows(data, rows);
    for (const position of [targetIndex(data), ...inputs]) {
      column.set(numbersOf(drawn, position));
      this.#kernel.addColumn(data.attributes[position].type === "nominal");
    }
    this.#kernel.measure(random.next(), random.next());
    return this.#findings;
  }
}

/** One serves the whole thread: each reserves gigabytes of address space, which only the garbage collector gives back. */
let shared: Measurer | undefined;

export function measureSample(data: Dataset, sample: Sample, random: Random): Findings {
  try {
    shared ??= new Measurer();
  } catch (cause) {
    const problem = `characteristics need WebAssembly with SIMD, which this process cannot start: ${messageOf(cause)}`;
    const advice = "run Node without --jitless, and without a limit on its address space (ulimit -v)";
    throw new MleeError("unsupported", `${problem}; ${advice}`, { cause });
  }
  return shared.measure(data, sample, random);
}

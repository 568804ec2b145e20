// Gives a sample to the kernel of assembly/measure.ts, and collects what it reports through assembly/host.ts.
import {
  type Dataset,
  kernelSource,
  MleeError,
  numbersOf,
  type Random,
  selectRows,
  targetIndex,
} from "@mlee/core-data";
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

/** Ample for the largest sample. Pages that are never touched cost nothing. */
const MEMORY_BYTES = 32 * 2 ** 20;

// Of the sample that is being measured.
let memory: ArrayBuffer;
let findings: Findings;
let positions: Int32Array;

/** An AssemblyScript string is UTF-16, and the four bytes before it give its length in bytes. */
function textAt(address: number): string {
  const [length] = new Uint32Array(memory, address - 4, 1);
  return Buffer.from(memory, address, length).toString("utf16le");
}

const measureKernel = kernelSource<Kernel>(KERNEL_BASE64, {
  host: {
    report(name: number, value: number): void {
      findings.figures[textAt(name)] = value;
    },
    inapplicable(names: number, reason: number): void {
      Object.assign(findings.figures, inapplicable(textAt(names).split(" "), textAt(reason)));
    },
    giveUp(reason: number): void {
      findings.obstacle = textAt(reason);
    },
    reportAttribute(name: number, input: number, value: number): void {
      findings.attributes.get(positions[input])?.push([textAt(name), value]);
    },
    reportPart(kind: number, used: number, all: number): void {
      findings.parts[textAt(kind)] = { used, all };
    },
  },
});

export function measureSample(data: Dataset, { rows, inputs }: Sample, random: Random): Findings {
  const kernel = measureKernel(MEMORY_BYTES);
  if (kernel === undefined) {
    const problem = "characteristics need WebAssembly with SIMD, which this process cannot start";
    const advice = "run Node without --jitless, and without a limit on its address space (ulimit -v)";
    throw new MleeError("unsupported", `${problem}; ${advice}`);
  }
  const attributes: Findings["attributes"] = new Map(Array.from(inputs, (position) => [position, []]));
  findings = { figures: {}, obstacle: "", parts: {}, attributes };
  memory = kernel.buffer;
  positions = inputs;
  const column = new Float64Array(memory, kernel.exports.begin(rows.length), rows.length);
  const drawn = selectRows(data, rows);
  for (const position of [targetIndex(data), ...inputs]) {
    column.set(numbersOf(drawn, position));
    kernel.exports.addColumn(data.attributes[position].type === "nominal");
  }
  kernel.exports.measure(random.next(), random.next());
  return findings;
}

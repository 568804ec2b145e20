// The dense kernel and its memory, which is used as a stack.
import { defineKernel, type Kernel } from "../kernels/kernel.ts";
import { KERNEL_BASE64 } from "./kernel.generated.ts";

type Task = "logitRows" | "multiplyRows" | "multiplyTerms" | "multiplySparse" | "softmaxRows";
type Routine = "addScaled" | "clear" | "copyScaled" | "dot" | "rotate" | "solveLower";

/** assembly/dense.ts says what the numbers are. */
export type DenseKernel = Kernel<Record<Task | Routine, (...numbers: number[]) => number>>;

const instance = defineKernel<DenseKernel["exports"]>(KERNEL_BASE64);
let open: DenseKernel | undefined;

/** Runs work that makes matrices, and then frees them. Calls may nest; the outermost `user` is named in refusals. */
export function inWorkspace<Result>(user: string, work: (kernel: DenseKernel) => Result): Result {
  const outer = open;
  const kernel = outer ?? instance(user);
  const { top } = kernel;
  open = kernel;
  try {
    return work(kernel);
  } finally {
    kernel.top = top;
    open = outer;
  }
}

/** The kernel of the running `inWorkspace`. */
export function workspace(): DenseKernel {
  if (open === undefined) throw new Error("matrices exist only within inWorkspace");
  return open;
}

/** Runs a task for each `part` of `count` things. `job` lists the fields of the task's argument. */
export function runTasks(task: Task, count: number, part: number, job: readonly number[]): void {
  inWorkspace(task, (kernel) => kernel.inParallel(task, Math.ceil(count / part), kernel.copy(new Uint32Array(job))));
}

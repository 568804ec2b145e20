// The functions of assembly/gbm. Arrays and the kernel's records are passed by their addresses.
import { defineKernel, type Kernel } from "@mlee/core-data";
import { KERNEL_BASE64 } from "../kernels/gbm.generated.ts";

type Call = (...numbers: number[]) => number;
type Binning = "createFeature" | "createSlots" | "fillSlot" | "binFeature" | "createTable" | "createFit";
type Growing = "startRound" | "growsApart" | "growTree" | "runPhase" | "rootOf" | "listRows" | "normalise";
export type GbmKernel = Kernel<Record<Binning | Growing, Call>>;

export const gbmKernel: (user: string) => GbmKernel = defineKernel(KERNEL_BASE64, {
  host: { share: (tasks: number, grower: number) => gbmKernel("gbm").inParallel("runPhase", tasks, grower) },
});

/** Where the fields of a `Node` lie, in bytes. A bit for each bin that goes left comes first. */
export const NODE = { gain: 48, step: 56, feature: 64, lastBin: 68, left: 72, rowCount: 76, bytes: 136 } as const;
export const MISSING_BIN = 0;
export const RARE_BIN = 1;
/** `normalise` takes so many rows in a task. */
export const ROWS_PER_TASK = 4096;

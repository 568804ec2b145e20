export { agrawal } from "./agrawal/agrawal.ts";
export { blobs } from "./blobs.ts";
export type { BatchOptions, DataGenerator, GenerateOptions, RowSource } from "./contract.ts";
export { defineGenerator, type GeneratorDeclaration, type GeneratorDefinition } from "./define.ts";
export { friedman } from "./friedman.ts";
export { led24 } from "./led24.ts";
export { randomRbf } from "./random-rbf.ts";
export { waveform } from "./waveform.ts";

import {
  createContext,
  type Dataset,
  type Declaration,
  type Definition,
  defineAlgorithm,
  MleeError,
  type OptionSet,
  type OptionValues,
  option,
  type Random,
  requireWholeNumber,
} from "@mlee/core-data";
import { z } from "zod";
import { drawBatch } from "./batch.ts";
import type { BatchOptions, DataGenerator, RowSource } from "./contract.ts";

const BATCH_CELLS = 1 << 16;
/** A table that is made whole takes 8 bytes a cell. */
const MAX_CELLS = 500_000_000;

const commonOptions = {
  rows: option(z.int().min(0).default(100), { flag: "-n", help: "how many rows to make" }),
  seed: option(z.int().default(1), { flag: "-S", help: "the same seed gives the same rows" }),
  relation: option(z.string().min(1).optional(), { flag: "-r", help: "the table's name, if not the generator's" }),
  decimals: option(z.int().min(0).max(15).optional(), { help: "decimal places to round numbers to" }),
};
type CommonOptions = typeof commonOptions;

/** What `defineGenerator` takes. */
export interface GeneratorDeclaration<Options extends OptionSet> extends Omit<Declaration<Options>, "capabilities"> {
  /** Sets up one table. All randomness, here and in the source, must come from `random`. */
  start(options: OptionValues<NoInfer<Options>>, random: Random): RowSource;
}

/** What `defineGenerator` returns. Call it with options to configure it. */
export type GeneratorDefinition<Options extends OptionSet> = Definition<
  "generator",
  DataGenerator,
  OptionValues<Options> & OptionValues<CommonOptions>
>;

function* drawBatches(
  name: string,
  start: (random: Random) => RowSource,
  options: OptionValues<CommonOptions>,
  run: BatchOptions,
): Generator<Dataset> {
  const { random, signal } = createContext({ ...run, seed: run.seed ?? options.seed });
  const source = start(random);
  const width = source.attributes.length;
  const { rows = options.rows, batchSize = Math.ceil(BATCH_CELLS / width) } = run;
  requireWholeNumber(`${name}: rows`, rows, 0);
  requireWholeNumber(`${name}: batchSize`, batchSize, 1);
  if (Math.min(rows, batchSize) * width > MAX_CELLS) {
    throw new MleeError("usage", `${name}: ${rows} rows are too many to hold at once; take them in smaller batches`);
  }
  const shape = { relation: options.relation ?? name, decimals: options.decimals };
  let left = rows;
  do {
    const size = Math.min(left, batchSize);
    yield drawBatch(source, size, shape, signal);
    left -= size;
  } while (left > 0);
}

/** Declares a generator. It gets the options `rows`, `seed`, `relation` and `decimals` beside its own. */
export function defineGenerator<Options extends OptionSet = Record<never, never>>(
  declaration: GeneratorDeclaration<Options>,
): GeneratorDefinition<Options> {
  const { name, options: own = {} } = declaration;
  const taken = Object.keys(own).find((key) => Object.hasOwn(commonOptions, key));
  if (taken !== undefined) {
    throw new MleeError("usage", `${name}: every generator has the option "${taken}"; call yours otherwise`);
  }
  const whole = {
    ...declaration,
    options: { ...own, ...commonOptions },
    // A generator is given no data.
    capabilities: { attributes: [], missing: false, weights: false },
  } as unknown as Declaration<Options & CommonOptions>;
  const definition = defineAlgorithm("generator", whole, (algorithm, values): DataGenerator => {
    const start = (random: Random): RowSource => declaration.start(values as OptionValues<Options>, random);
    const batches = (run: BatchOptions = {}): Generator<Dataset> =>
      drawBatches(name, start, values as OptionValues<CommonOptions>, run);
    return {
      ...algorithm,
      batches,
      generate: (run) => batches({ ...run, batchSize: Number.MAX_SAFE_INTEGER }).next().value,
    };
  });
  return definition as GeneratorDefinition<Options>;
}

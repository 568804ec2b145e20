import { createWriteStream, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { gunzipSync } from "node:zlib";
import { readDataset, writeDataset } from "@mlee/formats";
import { inRepository } from "./peers.ts";
import { normalLines, type Shape, synthetic } from "./synthetic.ts";

/** The real tables that jobs name, with the shape of the stand-in for each. */
const SHAPES = {
  letter: { rows: 20_000, numeric: 16, classes: 26, decimals: 0 },
  magic: { rows: 19_020, numeric: 10, classes: 2 },
  spambase: { rows: 4601, numeric: 57, classes: 2, decimals: 2 },
  optdigits: { rows: 5620, numeric: 64, classes: 10, decimals: 0 },
  credit: { rows: 4454, numeric: 9, nominal: 4, classes: 2, decimals: 0 },
  diamonds: { rows: 53_940, numeric: 6, nominal: 3, classes: 0, decimals: 2 },
  segment: { rows: 2310, numeric: 19, classes: 7 },
  vehicle: { rows: 846, numeric: 18, classes: 4, decimals: 0 },
  "credit-g": { rows: 1000, numeric: 7, nominal: 13, classes: 2, decimals: 0 },
  abalone: { rows: 4177, numeric: 7, nominal: 1, classes: 0 },
  kin8nm: { rows: 8192, numeric: 8, classes: 0 },
  quake: { rows: 2178, numeric: 3, classes: 0 },
} satisfies Record<string, Shape>;

/** For learners so cheap that Weka needs several seconds on none of the real tables. */
const GENERATED = {
  "300,000 generated rows": { rows: 300_000, numeric: 20, classes: 4, decimals: 2 },
  "100,000 generated rows": { rows: 100_000, numeric: 20, classes: 0, decimals: 2 },
} satisfies Record<string, Shape>;

export type TableName = keyof typeof SHAPES | keyof typeof GENERATED;

function isGenerated(name: TableName): name is keyof typeof GENERATED {
  return name in GENERATED;
}

/** The input files of the jobs, each made once in a scratch folder. */
export class Tables {
  /** The tables that were not found, and so were generated. */
  readonly standIns = new Set<string>();
  readonly #folders: readonly string[];
  readonly #scratch: string;
  readonly #shrink: number;

  constructor(folders: readonly string[], scratch: string, shrink: number) {
    this.#folders = folders.map((folder) => resolve(folder));
    this.#scratch = scratch;
    this.#shrink = shrink;
  }

  /** The number of rows to use for so many: fewer with --shrink. */
  rows(count: number): number {
    return Math.max(Math.min(count, 100), Math.round(count / this.#shrink));
  }

  async made(name: string, make: (path: string) => unknown): Promise<string> {
    const path = join(this.#scratch, name);
    if (!existsSync(path)) await make(path);
    return path;
  }

  generated(name: string, shape: Shape): Promise<string> {
    return this.made(name, (path) => writeDataset(synthetic({ ...shape, rows: this.rows(shape.rows) }), path));
  }

  normal(rows: number, seed = 1): Promise<string> {
    const write = (path: string): Promise<void> =>
      pipeline(normalLines(this.rows(rows), seed), createWriteStream(path, { highWaterMark: 1 << 20 }));
    return this.made(`normal${rows}-${seed}.csv`, write);
  }

  #text(name: string): string | undefined {
    const folders = [...this.#folders, inRepository("examples")];
    const file = folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.gz`)]).find(existsSync);
    return file && String(file.endsWith(".gz") ? gunzipSync(readFileSync(file)) : readFileSync(file));
  }

  /** As plain ARFF or CSV. A table that is stored as NAME.train.csv and NAME.test.csv is joined. */
  async table(name: TableName): Promise<string> {
    if (isGenerated(name)) return this.generated(`generated${GENERATED[name].rows}.arff`, GENERATED[name]);
    const arff = this.#text(`${name}.arff`);
    const tests = this.#text(`${name}.test.csv`)?.replace(/^.*\n/, "") ?? "";
    const text = arff ?? this.#text(`${name}.csv`) ?? this.#text(`${name}.train.csv`)?.concat(tests);
    if (text === undefined) {
      this.standIns.add(name);
      return this.generated(`${name}.arff`, SHAPES[name]);
    }
    const file = await this.made(`${name}.${arff ? "arff" : "csv"}`, (path) => writeFileSync(path, text));
    const step = Math.floor(SHAPES[name].rows / this.rows(SHAPES[name].rows));
    return step === 1 ? file : this.#part(file, "few", (row) => row % step === 0);
  }

  #part(file: string, prefix: string, has: (row: number) => boolean): Promise<string> {
    return this.made(`${prefix}-${basename(file)}`, (path) => {
      const lines = readFileSync(file, "utf8").trimEnd().split("\n");
      const start =
        1 +
        Math.max(
          0,
          lines.findIndex((line) => /^@data/i.test(line)),
        );
      writeFileSync(path, `${lines.filter((_, at) => at < start || has(at - start)).join("\n")}\n`);
    });
  }

  /** A file to train on, and one with the tenth of the rows that it lacks. */
  async heldOut(name: TableName): Promise<[string, string]> {
    const file = await this.table(name);
    return [
      await this.#part(file, "train", (row) => row % 10 > 0),
      await this.#part(file, "test", (row) => row % 10 === 0),
    ];
  }

  /** Every ARFF table of the folders, written anew in the plain spelling that pandas too can read. */
  async all(): Promise<string[]> {
    const files: string[] = [];
    for (const folder of this.#folders.filter(existsSync)) {
      const names = readdirSync(folder).filter((name) => /\.arff(\.gz)?$/.test(name));
      for (const name of names.sort().filter((_, at) => at % this.#shrink === 0)) {
        const rewrite = async (path: string): Promise<unknown> =>
          writeDataset(await readDataset(join(folder, name)), path);
        files.push(await this.made(`plain-${name.replace(/\.gz$/, "")}`, rewrite));
      }
    }
    if (files.length === 0) for (const name of Object.keys(SHAPES)) files.push(await this.table(name as TableName));
    return files;
  }
}

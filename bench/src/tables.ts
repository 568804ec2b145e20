import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { readDataset, writeDataset } from "@mlee/formats";
import { inRepository } from "./peers.ts";
import { type Shape, synthetic } from "./synthetic.ts";

/** The real tables that jobs name, with the shape of the stand-in for each. */
const SHAPES = {
  letter: { rows: 20_000, numeric: 16, classes: 26, decimals: 0 },
  magic: { rows: 19_020, numeric: 10, classes: 2 },
  spambase: { rows: 4601, numeric: 57, classes: 2, decimals: 2 },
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

  constructor(folder: string, scratch: string) {
    this.#folders = [folder, inRepository("examples")];
    this.#scratch = scratch;
  }

  async made(name: string, make: (path: string) => unknown): Promise<string> {
    const path = join(this.#scratch, name);
    if (!existsSync(path)) await make(path);
    return path;
  }

  generated(name: string, shape: Shape): Promise<string> {
    return this.made(name, (path) => writeDataset(synthetic(shape), path));
  }

  /** As plain ARFF, which every side reads. */
  async arff(name: TableName): Promise<string> {
    if (isGenerated(name)) return this.generated(`generated${GENERATED[name].rows}.arff`, GENERATED[name]);
    const candidates = this.#folders.flatMap((folder) =>
      [`${name}.arff`, `${name}.arff.gz`].map((file) => join(folder, file)),
    );
    const source = candidates.find((file) => existsSync(file));
    if (source === undefined) {
      this.standIns.add(name);
      return this.generated(`${name}.arff`, SHAPES[name]);
    }
    const unpack = (bytes: Buffer): Buffer => (source.endsWith(".gz") ? gunzipSync(bytes) : bytes);
    return this.made(`${name}.arff`, (path) => writeFileSync(path, unpack(readFileSync(source))));
  }

  /** Every table of the folder, written anew in the plain spelling of ARFF that pandas too can read. */
  async all(): Promise<string[]> {
    const [folder] = this.#folders;
    const names = existsSync(folder) ? readdirSync(folder).filter((name) => /\.arff(\.gz)?$/.test(name)) : [];
    const files: string[] = [];
    for (const name of names.sort()) {
      const rewrite = async (path: string): Promise<unknown> =>
        writeDataset(await readDataset(join(folder, name)), path);
      files.push(await this.made(`plain-${name.replace(/\.gz$/, "")}`, rewrite));
    }
    if (files.length === 0) for (const name of Object.keys(SHAPES)) files.push(await this.arff(name as TableName));
    return files;
  }
}

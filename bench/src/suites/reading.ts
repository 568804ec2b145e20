import { writeFileSync } from "node:fs";
import type { Contenders, Job, Suite } from "../job.ts";
import { library, python } from "../peers.ts";
import { sparseLines } from "../synthetic.ts";

function loaders(file: string, peers: readonly string[]): Contenders {
  const result = Number.parseFloat;
  return {
    mlee: { command: library("load.js", file), result },
    peers: peers.map((name) => ({ name, command: python("load.py", file, name), result })),
  };
}

function dense(format: string, ending: string, rows: number): Job {
  const peers = ending === "csv" ? ["polars", "pandas"] : ["pandas"];
  const shape = { rows, numeric: 16, nominal: 3, classes: 4 };
  return {
    title: `${format}, ${rows.toLocaleString("en")} x 20`,
    contenders: async (tables) => loaders(await tables.generated(`wide${rows}.${ending}`, shape), peers),
  };
}

export const reading: Suite = {
  name: "reading",
  resultName: "rows",
  jobs: [
    dense("CSV", "csv", 80_000),
    dense("CSV", "csv", 800_000),
    dense("ARFF", "arff", 800_000),
    dense("C4.5", "data", 800_000),
    {
      title: "LibSVM, 20,000 x 50,000",
      contenders: async (tables) =>
        loaders(
          await tables.made("sparse.libsvm", (path) =>
            writeFileSync(path, [...sparseLines(20_000, 50_000, 50)].join("")),
          ),
          ["scikit-learn"],
        ),
    },
  ],
};

// Adapters whose work is a script in the tool's own language, in interfaces/adapters.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Dataset, labelsOf, MleeError, numbersOf, type Predictions } from "@mlee/core-data";
import { type Adapter, type Call, numberRows, predictionsFrom, runTool } from "./adapter.ts";

/** Numbers only, so that no name or label needs quoting. The first line has each column's count of labels, 0 if numeric. */
function writeMatrix(file: string, data: Dataset): void {
  const columns = data.attributes.map((_, index) => numbersOf(data, index));
  const rows = Array.from({ length: data.rowCount }, (_, row) => columns.map((column) => column[row]).join(" "));
  writeFileSync(
    file,
    `${[data.attributes.map((attribute) => labelsOf(attribute).length).join(" "), ...rows].join("\n")}\n`,
  );
}

function runScript(call: Call, interpreter: string, script: string, howToInstall: string): Predictions {
  const { stem, trainWords, modelFile = "" } = call;
  writeMatrix(`${stem}.train.txt`, call.train);
  writeMatrix(`${stem}.test.txt`, call.test);
  const path = fileURLToPath(new URL(`../interfaces/adapters/${script}`, import.meta.url));
  process.stdout.write(runTool(interpreter, [path, stem, modelFile, ...trainWords], howToInstall));
  return predictionsFrom(numberRows(readFileSync(`${stem}.out.txt`, "utf8")), call);
}

/** The python3 on PATH is often not the one that has the system's packages. */
function findPython(howToInstall: string): string {
  const candidates = process.env.MLEE_PYTHON ? [process.env.MLEE_PYTHON] : ["python3", "/usr/bin/python3", "python"];
  const probe = ["-c", "import importlib.util, sys; sys.exit(not importlib.util.find_spec('sklearn'))"];
  const python = candidates.find((command) => spawnSync(command, probe, { stdio: "ignore" }).status === 0);
  if (python === undefined) throw new MleeError("usage", `found no Python with scikit-learn; ${howToInstall}`);
  return python;
}

export const sklearn: Adapter = {
  usage: 'an estimator and its parameters, as in "RandomForestClassifier n_estimators=50" (default: a decision tree)',
  run(call: Call): Predictions {
    const howToInstall = "install it, or name that Python in MLEE_PYTHON";
    return runScript(call, findPython(howToInstall), "fit_sklearn.py", howToInstall);
  },
};

export const rpart: Adapter = {
  usage: 'settings of rpart.control, as in "cp=0.001 minsplit=10"',
  run: (call) => runScript(call, "Rscript", "fit_rpart.R", "install R and its package rpart"),
};

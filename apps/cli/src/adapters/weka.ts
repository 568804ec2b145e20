import { existsSync } from "node:fs";
import { classesOf, MleeError, type Predictions, targetOf } from "@mlee/core-data";
import { writeDataset } from "@mlee/formats";
import { type Adapter, type Call, predictionsFrom, runTool, ToolFailure } from "./adapter.ts";

const DEBIAN_JAR = "/usr/share/java/weka.jar";
const HOW_TO_INSTALL = "install Java and Weka, and name weka.jar in WEKA_JAR";

/** A line is `7  1:?  2:c1  +  0.1,*0.9` for classes, where `+` marks an error, and `7  ?  41.5  ?` for numbers. */
function parsePredictions(output: string, hasClasses: boolean): number[][] {
  const lines = output.split("\n").map((line) => line.trim().split(/\s+/));
  const rows = lines.filter((words) => /^\d+$/.test(words[0]) && words.length >= 3);
  if (!hasClasses) return rows.map((words) => [Number(words[2])]);
  const shares = (text: string): number[] => text.replace("*", "").split(",").map(Number);
  return rows.map((words) => [Number.parseInt(words[2], 10) - 1, ...shares(words[words.length - 1])]);
}

async function run(call: Call): Promise<Predictions> {
  const { stem, trainWords, modelFile } = call;
  const jar = process.env.WEKA_JAR ?? DEBIAN_JAR;
  if (!existsSync(jar)) throw new MleeError("usage", `there is no ${jar}; ${HOW_TO_INSTALL}`);
  const classes = classesOf(call.train);
  const fallback = `weka.classifiers.trees.${classes.length > 0 ? "J48" : "REPTree"}`;
  const [scheme, ...options] = trainWords[0]?.startsWith("-") === false ? trainWords : [fallback, ...trainWords];
  // Weka prints a class cut short and with its spaces, so it is given plain ones.
  const values = classes.map((_, code) => `c${code}`);
  const target = { name: targetOf(call.train).name, type: "nominal", values } as const;
  const attributes = classes.length > 0 ? call.train.attributes.with(-1, target) : call.train.attributes;
  const [trainFile, testFile] = [`${stem}.train.arff`, `${stem}.test.arff`];
  await writeDataset({ ...call.train, attributes }, trainFile);
  await writeDataset({ ...call.test, attributes }, testFile);
  const files = ["-t", trainFile, "-T", testFile, ...(modelFile === undefined ? [] : ["-d", modelFile])];
  const printing = ["-p", "0", ...(classes.length > 0 ? ["-distribution"] : [])];
  const java = ["-Duser.language=en", "-Dfile.encoding=UTF-8", "-cp", jar];
  const rows = parsePredictions(
    runTool("java", [...java, scheme, ...files, ...printing, ...options], HOW_TO_INSTALL),
    classes.length > 0,
  );
  // Weka exits with 0 after printing what is wrong.
  if (rows.length === 0) throw new ToolFailure(1, "");
  return predictionsFrom(rows, call);
}

export const weka: Adapter = {
  usage: 'a class and its flags, as in "weka.classifiers.rules.JRip -F 4" (default: J48, or REPTree for numbers)',
  run,
};

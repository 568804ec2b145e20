// A learner whose fit has parts, and which tells how many threads had a hand in it.
import { isMainThread, threadId } from "node:worker_threads";
import { classesOf, defineLearner, fitAllParts, option } from "@mlee/core-data";
import { z } from "zod";

const pause = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

function inParts(_train, { count, act }, { random }) {
  return {
    count,
    fitPart(index) {
      if (act === "exit" && !isMainThread) process.exit(3);
      if (act === "throw" && index === 5) throw new Error("part 5 failed");
      pause(50);
      return { thread: threadId, draw: random.derive(index).int(1000) };
    },
    join(given) {
      const parts = [...given];
      const checksum = parts.reduce((sum, { draw }, index) => sum + draw * (index + 1), 0);
      return { state: { threads: new Set(parts.map(({ thread }) => thread)).size, checksum } };
    },
  };
}

export const parted = defineLearner({
  name: "parted",
  summary: "counts its threads",
  options: {
    count: option(z.int().default(80), { help: "parts" }),
    act: option(z.enum(["nothing", "exit", "throw"]).default("nothing"), { help: "what goes wrong" }),
  },
  capabilities: { attributes: ["numeric"], targets: ["nominal"] },
  inParts,
  fit: (...args) => fitAllParts(inParts(...args)),
  predict: (_state, rows) => new Float64Array(rows.rowCount * classesOf(rows).length).fill(1 / classesOf(rows).length),
  measures: ({ threads, checksum }) => ({ Threads: threads, Checksum: checksum }),
});

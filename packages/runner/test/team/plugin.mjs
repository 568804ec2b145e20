// A learner whose fit ends only if a helper thread joins it. TEAM_KERNEL holds the compiled kernel.as.
import { defineKernel, defineLearner, option } from "@mlee/core-data";
import { z } from "zod";

const teamKernel = defineKernel(process.env.TEAM_KERNEL);

/** A kernel that has worked for long enough to be given helpers. */
export function warmKernel() {
  const kernel = teamKernel("test").clear();
  const counts = kernel.array(Int32Array, 100);
  for (const end = performance.now() + 100; performance.now() < end; )
    kernel.inParallel("tally", 100, counts.byteOffset);
  return kernel;
}

export const paired = defineLearner({
  name: "paired",
  summary: "Meets a helper",
  options: { pause: option(z.int().default(0), { help: "milliseconds that both tasks sleep" }) },
  capabilities: { attributes: ["numeric"], targets: ["nominal"] },
  fit(_train, { pause }) {
    const kernel = warmKernel();
    kernel.inParallel("linger", 2, kernel.copy(Int32Array.of(0, 2, 0, 0, pause)));
    return {};
  },
  predict: (_state, rows) => new Float64Array(3 * rows.rowCount).fill(1 / 3),
});

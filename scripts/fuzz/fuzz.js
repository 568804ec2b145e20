// A target has `samples()`, which gives good inputs; `run(input, folder)`, which may write to the folder; and
// optionally `mutate(bytes, random)` in place of the mutation of text, and `mayChange(name)` to choose among the files.
// An input is bytes by file name.
import { createRandom } from "@mlee/core-data";
import { mutateText, pick } from "./mutate.js";

async function mutant(target, samples, random) {
  const { mutate = mutateText, mayChange = () => true } = target;
  const sample = pick(samples, random);
  const name = pick(Object.keys(sample).filter(mayChange), random);
  return { ...sample, [name]: await mutate(sample[name], random) };
}

/** Tries `inputs` mutants from number `first` on, or as many as take `seconds` of CPU time. */
export async function fuzz(sandbox, name, target, { seed = 1, inputs, first = 0, seconds = Infinity }) {
  const samples = await target.samples();
  // Mutants of an input that is refused anyway would never get past that refusal.
  for (const sample of samples) {
    const { outcome, detail } = await sandbox.run(name, sample);
    if (outcome !== "result") throw new Error(`${name}: the sample ${Object.keys(sample)[0]} is not good: ${detail}`);
  }
  const tally = { accepted: 0, refused: 0, finds: [], seconds: 0 };
  for (let number = first; number < first + inputs && tally.seconds < seconds; number++) {
    const input = await mutant(target, samples, createRandom(seed).derive(name, number));
    const { outcome, detail, seconds: spent } = await sandbox.run(name, input);
    tally.seconds += spent;
    if (outcome === "result") tally.accepted++;
    else if (outcome === "refusal") tally.refused++;
    else tally.finds.push({ number, outcome, detail, input });
  }
  return tally;
}

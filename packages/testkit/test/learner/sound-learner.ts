import { classesOf, defineLearner, inputsOf, numbersOf, targetIndex, weightsOf } from "@mlee/core-data";

/** A kernel-weighted vote of all training rows: small, and free of every fault that the kit looks for. */
export const sound = {
  name: "parzen",
  summary: "for tests",
  capabilities: { attributes: ["numeric", "nominal"], targets: ["nominal", "numeric"], missing: true, weights: true },
  fit(train, _options, { signal }) {
    signal.throwIfAborted();
    return {
      inputs: inputsOf(train).map((index) => ({
        index,
        isNominal: train.attributes[index].type === "nominal",
        values: Array.from(numbersOf(train, index)),
      })),
      targets: Array.from(numbersOf(train, targetIndex(train))),
      weights: Array.from(weightsOf(train)),
      classCount: classesOf(train).length,
    };
  },
  predict({ inputs, targets, weights, classCount }, rows) {
    const width = Math.max(1, classCount);
    const output = new Float64Array(rows.rowCount * width);
    const columns = inputs.map(({ index }) => numbersOf(rows, index));
    for (let row = 0; row < rows.rowCount; row++) {
      let total = 0;
      for (let known = 0; known < targets.length; known++) {
        let distance = 0;
        for (let at = 0; at < inputs.length; at++) {
          const gap = Math.abs(inputs[at].values[known] - columns[at][row]);
          distance += inputs[at].isNominal ? (gap === 0 ? 0 : 2) : Number.isNaN(gap) ? 2 : Math.min(gap / 4, 2);
        }
        const vote = weights[known] * Math.exp(-2 * distance);
        total += vote;
        if (classCount > 0) output[row * width + targets[known]] += vote;
        else output[row] += vote * targets[known];
      }
      for (let at = 0; at < width; at++) output[row * width + at] /= total;
    }
    return output;
  },
  describe: (state) => `${state.targets.length} rows vote`,
  update(state, batch, options, context) {
    const added = sound.fit(batch, options, context);
    return {
      ...state,
      inputs: state.inputs.map((input, at) => ({ ...input, values: input.values.concat(added.inputs[at].values) })),
      targets: state.targets.concat(added.targets),
      weights: state.weights.concat(added.weights),
    };
  },
};

export const learnerWith = (changes) => defineLearner({ ...sound, ...changes })();

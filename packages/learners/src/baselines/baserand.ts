import { classesOf } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { CONSTANT_CAPABILITIES, type ConstantState, describeConstant, predictConstant } from "./constant.ts";

/** Draws one of the declared classes when it is fitted, and predicts it for every row. */
export const baserand = defineBuiltIn({
  name: "baserand",
  summary: "Always predicts one class, drawn at random from those declared",
  citation: "Petrak. The METAL Machine Learning Experimentation Environment (METAL-MLEE), manual.",
  capabilities: { ...CONSTANT_CAPABILITIES, targets: ["nominal"] },
  traits: { ignoresInputs: true },
  fit(train, _options, { random }): ConstantState {
    const answer = new Float64Array(classesOf(train).length);
    answer[random.int(answer.length)] = 1;
    return { answer };
  },
  predict: predictConstant,
  describe: describeConstant,
});

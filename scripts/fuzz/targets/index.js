import { advisorBase } from "./advisor-base.js";
import { modelTargets } from "./models.js";
import { resultTargets } from "./results.js";
import { specTargets } from "./specs.js";
import { tableTargets } from "./tables.js";

export const targets = {
  ...tableTargets,
  ...specTargets,
  ...resultTargets,
  ...modelTargets,
  "advisor-base": advisorBase,
};

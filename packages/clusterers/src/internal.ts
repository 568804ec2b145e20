// For mlee's other packages, which are released together with this one. Any release may change it.
export { type Holdout, holdOut, withoutUnusableText } from "./prepare.ts";

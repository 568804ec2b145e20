// For mlee's other packages, which are released together with this one. Any release may change it.
export { learnersOf } from "./advisor/candidates.ts";
export { inAdvisedOrder } from "./advisor/order.ts";

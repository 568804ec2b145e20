export { gbm } from "./gbm.ts";

export { hoeffding } from "./hoeffding.ts";

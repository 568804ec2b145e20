import { keepSelection } from "./keep.ts";
import { runSelection } from "./run.ts";

export const selectOperations = {
  "select.run": runSelection,
  "select.keep": keepSelection,
};

// An entry of the bundle: the module that the runner's threads load.
export { default } from "@mlee/runner/worker";

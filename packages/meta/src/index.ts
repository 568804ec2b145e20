export * from "./characteristics/index.ts";

// An entry point of its own, so that a program can recognise a URL without loading the rest.
export { isDatabaseUrl, withoutPassword } from "./url-parts.ts";

import { findOption } from "../algorithm/check-options.ts";
import type { Algorithm } from "../algorithm/definition.ts";
import { MleeError } from "../errors.ts";
import { readValue } from "./values.ts";

/**
 * The same algorithm with some options changed, their values given as a spec spells them.
 * A path such as `base.minLeaf` reaches into a nested algorithm.
 */
export function reconfigure<Configured extends Algorithm>(
  algorithm: Configured,
  texts: ReadonlyMap<string, string>,
): Configured {
  const { definition } = algorithm;
  const options = { ...algorithm.options };
  const nested = new Map<string, Map<string, string>>();
  for (const [path, text] of texts) {
    const [name, ...rest] = path.split(".");
    const option = findOption(definition.name, definition.options, name);
    if (option.type === "value" && rest.length === 0) options[name] = readValue(option, text);
    else if (option.type === "algorithm" && rest.length > 0) {
      nested.set(name, (nested.get(name) ?? new Map()).set(rest.join("."), text));
    } else {
      const advice = option.type === "algorithm" ? `; name one of its options, as ${name}.OPTION` : "";
      throw new MleeError("usage", `${definition.name}: ${path} is no plain option${advice}`);
    }
  }
  for (const [name, inner] of nested) options[name] = reconfigure(options[name] as Algorithm, inner);
  return definition(options) as Configured;
}

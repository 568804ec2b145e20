import { shellWord } from "@mlee/core-data/text";
import type { CommandGrammar, Flag, Grammar, Offer, Word } from "./grammar.ts";

/** `_arguments` adds options of its own to an action, unless that starts with a space. */
function actionOf(offer: Offer): string {
  if (typeof offer === "object") return ` _mlee_words ${offer.list}`;
  return offer === "folders" ? "_files -/" : "_files";
}

/** Any flag may be repeated. A long one may also have one dash, as METAL's have; "!" keeps that from being offered. */
function flagSpecs({ long, short, help, value }: Flag): string[] {
  const explanation = `[${help.replace(/[\\[\]:]/g, "\\$&")}]`;
  const shorts = short === undefined ? [] : [`*${short}`];
  if (value === undefined) return [...shorts, `*${long}`].map((flag) => flag + explanation);
  const taken = `${value.isOptional ? "::" : ":"}${value.name.replaceAll(":", "\\:")}:${actionOf(value.offer)}`;
  return [...[...shorts, `*${long}=`].map((flag) => flag + explanation + taken), `!*${long.slice(1)}${taken}`];
}

function commandCase({ names, flags, arguments: offer }: CommandGrammar): string {
  const specs = [...flags.flatMap(flagSpecs), ...(offer === undefined ? [] : [`*:argument:${actionOf(offer)}`])];
  return `    ${names.join("|")}) _arguments -S \\\n${specs.map((spec) => `      ${shellWord(spec)}`).join(" \\\n")} ;;`;
}

function listCase([key, words]: [string, readonly Word[]]): string {
  const items = words.map(({ text, help }) =>
    shellWord(help === "" ? text : `${text}:${help.replaceAll("\\", "\\\\")}`),
  );
  return `    ${key}) items=(${items.join(" ")}) ;;`;
}

export function zshScript({ bins, commands, lists }: Grammar): string {
  return `#compdef mlee ${bins.join(" ")}
# Made by "mlee completion zsh".
_mlee_words() {
  local -a items
  case $1 in
${[...lists].map(listCase).join("\n")}
  esac
  _describe $1 items
}
_mlee() {
  local command=$service
  if [[ $command == mlee ]]; then
    (( CURRENT == 2 )) && { _mlee_words command; return }
    shift words
    (( CURRENT-- ))
    command=$words[1]
  fi
  case $command in
${commands.map(commandCase).join("\n")}
    *) _files ;;
  esac
}
# As a file in $fpath, this script is itself the body of _mlee.
if [[ $funcstack[1] == _mlee ]]; then _mlee "$@"; else compdef _mlee mlee ${bins.join(" ")}; fi
`;
}

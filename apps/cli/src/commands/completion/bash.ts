// It needs neither the bash-completion package nor anything newer than the bash 3.2 of macOS.
import type { CommandGrammar, Flag, Grammar, Offer } from "./grammar.ts";

const COMPLETE = `_mlee() {
  local command=\${1##*/} previous=\${COMP_WORDS[COMP_CWORD-1]} current=$2 offer flags words
  # Bash splits --flag=value into three words.
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
  [[ $command == mlee ]] && command=\${COMP_WORDS[1]}
  if [[ \${1##*/} == mlee && $COMP_CWORD == 1 ]]; then offer=command; else _mlee_offer; fi
  case $offer in
    files) return ;;
    folders) compopt +o default -o dirnames 2>/dev/null; return 0 ;;
    flags) words=$flags ;;
    *) _mlee_words ;;
  esac
  compopt +o default 2>/dev/null
  local IFS=$' \\t\\n'
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}`;

function keyOf(offer: Offer | undefined): string {
  return typeof offer === "object" ? offer.list : (offer ?? "flags");
}

/** A long flag may also have one dash, as METAL's have. */
function valueCase({ long, short, value }: Flag): string[] {
  if (value === undefined || value.isOptional) return [];
  return [`        ${[short ?? [], long, long.slice(1)].flat().join("|")}) offer=${keyOf(value.offer)} ;;`];
}

function commandCase(command: CommandGrammar): string {
  const flags = command.flags.flatMap(({ long, short }) => (short === undefined ? long : [short, long]));
  return [
    `    ${command.names.join("|")})`,
    `      flags='${flags.join(" ")}'`,
    "      case $previous in",
    ...command.flags.flatMap(valueCase),
    `        *) [[ $current == -* ]] && offer=flags || offer=${keyOf(command.arguments)} ;;`,
    "      esac ;;",
  ].join("\n");
}

export function bashScript({ bins, commands, lists }: Grammar): string {
  const listCases = [...lists].map(
    ([key, words]) => `    ${key}) words='${words.map(({ text }) => text).join(" ")}' ;;`,
  );
  return [
    '# Made by "mlee completion bash".',
    `_mlee_words() {\n  case $offer in\n${listCases.join("\n")}\n  esac\n}`,
    `_mlee_offer() {\n  case $command in\n${commands.map(commandCase).join("\n")}\n    *) offer=files ;;\n  esac\n}`,
    COMPLETE,
    `complete -o default -F _mlee mlee ${bins.join(" ")}\n`,
  ].join("\n");
}

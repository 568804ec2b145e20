import type { CommandGrammar, Flag, Grammar, Offer, Word } from "./grammar.ts";

const RUNS = `function __mlee_runs
    set -l words (commandline -opc)
    contains -- "$words[2]" $argv
end`;

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

function offerWords(offer: Offer | undefined): string {
  if (offer === undefined) return "-f";
  if (offer === "files") return "-F";
  return `-f -a '(${offer === "folders" ? "__fish_complete_directories" : `__mlee_words ${offer.list}`})'`;
}

function flagWords({ long, short, help, value }: Flag): string {
  const names = `${short === undefined ? "" : `-s ${short.slice(1)} `}-l ${long.slice(2)}`;
  const taken = value === undefined || value.isOptional ? "" : ` -r ${offerWords(value.offer)}`;
  return `${names}${taken} -d ${quoted(help)}`;
}

function commandLines({ names, flags, arguments: offer }: CommandGrammar, bins: readonly string[]): string[] {
  const starts = [
    `complete -c mlee -n '__mlee_runs ${names.join(" ")}'`,
    ...names.filter((name) => bins.includes(name)).map((bin) => `complete -c ${bin}`),
  ];
  // Files are what fish offers anyway. To say so would add them to the values of every flag.
  const ends = [...(offer === "files" ? [] : [offerWords(offer)]), ...flags.map(flagWords)];
  return starts.flatMap((start) => ends.map((end) => `${start} ${end}`));
}

function listCase([key, words]: [string, readonly Word[]]): string {
  const items = words.map(({ text, help }) => `${quoted(text)} ${quoted(help)}`);
  return `        case ${key}\n            printf '%s\\t%s\\n' ${items.join(" ")}`;
}

export function fishScript({ bins, commands, lists }: Grammar): string {
  return [
    '# Made by "mlee completion fish".',
    `function __mlee_words\n    switch $argv[1]\n${[...lists].map(listCase).join("\n")}\n    end\nend`,
    RUNS,
    `complete -c mlee -n 'test (count (commandline -opc)) = 1' ${offerWords({ list: "command" })}`,
    ...commands.flatMap((command) => commandLines(command, bins)),
    "",
  ].join("\n");
}

/** English function words: determiners, pronouns, auxiliaries, prepositions, conjunctions and the commonest adverbs. */
const ENGLISH = `
  a an the this that these those each every either neither some any no all both few many much more most other another
  such own same several enough
  i me my mine myself we us our ours ourselves you your yours yourself yourselves he him his himself she her hers
  herself it its itself they them their theirs themselves who whom whose which what whoever whatever whichever
  anybody anyone anything everybody everyone everything nobody none nothing somebody someone something
  am is are was were be been being have has had having do does did doing will would shall should can cannot could may
  might must ought
  i'm i've i'd i'll we're we've we'd we'll you're you've you'd you'll he's he'd he'll she's she'd she'll it's they're
  they've they'd they'll that's there's isn't aren't wasn't weren't hasn't haven't hadn't doesn't don't didn't won't
  wouldn't shouldn't can't couldn't mustn't
  about above across after against along among around as at before behind below beneath beside between beyond by
  despite down during except for from in inside into near of off on onto out outside over per since through throughout
  till to toward towards under until up upon via with within without
  and but or nor so yet because although though while whereas if unless whether than when whenever where wherever why
  how
  not only also very too just quite rather again already always ever never often here there now then once still even
  else however therefore thus hence otherwise perhaps almost`;

export function englishStopWords(): string[] {
  return ENGLISH.trim().split(/\s+/);
}

/** Words of grammar, and those that dictionaries use to frame a definition. */
export const STOP_WORDS: ReadonlySet<string> = new Set(
  `a about above after against all along also among an and another any are as at be because been
  before being below between both but by can certain could did do does done during each either else
  especially etc every for from had has have having he her him his how if in including into is it
  its itself like made make makes making many may more most much must no nor not of off often on one
  ones only onto or other others out over own same several she should so some somebody someone
  something sometimes such than that the their them there these they this those though through to
  too two typically under up upon us use used using usually various very was were what when where
  whether which while who whom whose will with within without would you your`.split(/\s+/),
);

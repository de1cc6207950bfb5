export const HELP = `Type any OPS5 form: (literalize …), (p …), (make …). One may take several lines.

  (run [N])             fire rules, or at most N; Ctrl-C stops a run
  (back [N])            undo firings, up to 32
  (why RULE [TAG])      explain why a rule did not fire, or not for that element
  (wm [TAG …])          show elements
  (ppwm CLASS ^a v …)   show the elements that have those values
  (remove TAG … | *)    remove elements
  (cs)                  show the matches that wait to fire, best first
  (matches RULE)        show what each condition matches
  (pm [RULE …])         show rules
  (excise RULE …)       drop rules
  (pbreak RULE …)       stop a run after these rules fire, or no longer
  (watch 0|1|2)         show nothing, firings, or their changes too
  (strategy lex|mea)    choose how conflicts are resolved
  (check)               look for mistakes in all that is loaded
  (load FILE …)         read files; a rule replaces the one of its name
  (exit)                leave, as Ctrl-D does

A command on a line of its own needs no parentheses. Tab completes names.`;

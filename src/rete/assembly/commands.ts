// Changes and firings arrive in batches, so that a cycle crosses from JavaScript only once.
import { AddWord, Command, CommandWord, WorkSlot } from "../layout";
import { activateRight } from "./activation";
import { classify, found } from "./alpha";
import { endRound } from "./deferral";
import { Element } from "./element";
import { send, takeBest, withdraw } from "./flow";
import { create, exists, List, none } from "./heap";
import { changed } from "./host";
import { noteChange, noteFiring } from "./losses";
import { drain } from "./queue";
import { removeFromMemories } from "./right-memory";
import { settings, tally } from "./state";
import { Token } from "./token";
import { defineNumber, isBoxed } from "./values";
import { noteRemoval } from "./waiting";

const commands: List<i32> = create<List<i32>>();

export function commandsAddress(): List<i32> {
  return commands;
}

export function reserveCommands(words: i32): void {
  commands.reserve(words);
}

function add(element: Element): void {
  tally(WorkSlot.Change);
  noteChange(element.id);
  if (settings.listening) changed(element.id, true);
  tally(WorkSlot.Test, classify(element, true));
  const count = found.length;
  tally(WorkSlot.Token, count - 1);
  for (let index = 0; index < count; index++) found.at(index).remember(element);
  for (let index = 0; index < count; index++) activateRight(found.at(index), element);
  let mustDrain = !settings.lazy;
  for (let index = 0; index < count; index++) {
    const heads = found.at(index).heads;
    for (let head = 0; head < heads.length; head++) {
      send(heads.at(head), none<Token>(), element);
      if (exists(heads.at(head).twin)) mustDrain = true;
    }
  }
  if (mustDrain) drain();
}

function remove(element: Element): void {
  tally(WorkSlot.Change);
  noteChange(-element.id);
  if (settings.listening) changed(element.id, false);
  noteRemoval();
  withdraw(element);
  removeFromMemories(element);
  element.free();
  if (!settings.lazy) drain();
}

/** Says where the next command starts. */
function obeyAdd(start: i32): i32 {
  const length = commands.at(start + AddWord.Length);
  const fields = start + AddWord.Fields;
  const id = commands.at(start + CommandWord.Operand);
  const element = Element.make(id, commands.at(start + AddWord.Tag), length);
  let end = fields + length;
  for (let field = 0; field < length; field++) {
    const code = commands.at(fields + field);
    element.setField(field, code);
    if (!isBoxed(code)) continue;
    defineNumber(code, load<f64>(commands.data + 4 * <usize>end, 0, 4));
    end += 2;
  }
  add(element);
  return end;
}

/** Carries out the commands in the first `words` words. */
export function obey(words: i32): void {
  endRound();
  for (let at = 0; at < words; ) {
    const kind = commands.at(at + CommandWord.Kind);
    const operand = commands.at(at + CommandWord.Operand);
    if (kind === Command.Add) {
      at = obeyAdd(at);
      continue;
    }
    if (kind === Command.Remove) remove(Element.withId(operand));
    else {
      if (operand !== 0) takeBest(Token.numbered(operand));
      noteFiring(Token.numbered(operand));
    }
    at += CommandWord.Size;
  }
}

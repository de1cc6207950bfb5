# One top-level form of OPS5. scripts/build.js compiles this to grammar.generated.ts.
#
# It must stay unambiguous. Lists are left-recursive, which nearley parses in linear time, and the
# terminals (terminals.ts) are whole classes of token, which keeps the predicted states few.
# What each action and command takes is checked later, where one mistake does not hide the next.
@preprocessor typescript
@{%
import * as node from "./nodes.js";
import { terminals } from "./terminals.js";

const {
  anyAtom, arrow, attributeName, backslashes, build, callName, caret, chosen, close, closeBrace,
  closeChoice, commandName, compared, compute, flatList, minus, notInserted, numeric, open,
  openBrace, openCall, openChoice, openPattern, operator, p, predicate, quote, ruleName, symbol,
  tested, testedOrAttribute, valueOrAttribute, variable, verbatim,
} = terminals;
%}

form -> %open %p %ruleName conditions %arrow actions %close  {% node.rule %}
      | %open %commandName terms %close                      {% node.call %}

# Left sides

conditions -> null                                           {% node.none %}
            | conditions condition                           {% node.append %}
            | conditions %minus condition                    {% node.appendNegated %}

condition -> pattern                                         {% id %}
           | %openBrace %variable pattern %closeBrace        {% node.named %}
           | %openBrace pattern %variable %closeBrace        {% node.named %}

pattern -> %openPattern items %close                         {% node.pattern %}
         | %flatList                                         {% node.flatPattern %}

items -> null                                                {% node.none %}
       | items %testedOrAttribute                            {% node.appendItem %}
       | items item                                          {% node.append %}

item -> %caret %attributeName                                {% node.attribute %}
      | %openBrace tests %closeBrace                         {% node.conjunction %}
      | test                                                 {% id %}

tests -> null                                                {% node.none %}
       | tests %tested                                       {% node.appendItem %}
       | tests test                                          {% node.append %}

test -> quoted                                               {% node.comparison %}
      | %predicate %compared                                 {% node.comparison %}
      | %predicate quoted                                    {% node.comparison %}
      | %openChoice choices %closeChoice                     {% node.choice %}

choices -> null                                              {% node.none %}
         | choices %chosen                                   {% node.append %}

quoted -> %quote %anyAtom                                    {% node.quoted %}

# Right sides

actions -> null                                              {% node.none %}
         | actions action                                    {% node.append %}

action -> function                                           {% id %}
        | %openCall %build template %close                   {% node.build %}

function -> %openCall %callName terms %close                 {% node.call %}
          | %flatList                                        {% node.flatCall %}
          | %openCall %compute operand steps %close          {% node.compute %}

terms -> null                                                {% node.none %}
       | terms %valueOrAttribute                             {% node.appendTerm %}
       | terms term                                          {% node.append %}

term -> %caret %attributeName                                {% node.attribute %}
      | quoted                                               {% id %}
      | function                                             {% id %}

# A parenthesis before a symbol opens a function; before anything else it groups.

operand -> grouped                                           {% id %}
         | %symbol                                           {% node.atom %}

grouped -> %numeric                                          {% node.atom %}
         | function                                          {% id %}
         | %openCall grouped steps %close                    {% node.compute %}

steps -> null                                                {% node.none %}
       | steps %operator operand                             {% node.appendStep %}

# The rule inside a build is only text until its values are in place.

template -> null                                             {% node.none %}
          | template piece                                   {% node.append %}

piece -> %verbatim                                           {% node.verbatim %}
       | %open template %close                               {% node.verbatimList %}
       | %backslashes %variable                              {% node.insertedVariable %}
       | %backslashes function                               {% node.insertedFunction %}
       | %backslashes %backslashes                           {% node.secondVerbatim %}
       | %backslashes %notInserted                           {% node.verbatim %}

// A join as a search for cliques: one tuple from each relation, such that every pair agrees.
import { type Answer, answerOf } from "../syntax/messages.js";
import { Operators } from "../syntax/operators.js";
import { Store } from "../terms/store.js";
import type { Term } from "../terms/terms.js";
import { allCliques } from "./cliques.js";

export interface Member<Tuple> {
  relation: number;
  tuple: Tuple;
}

/** Each answer has its tuples in the order of the relations, and so are those given to `agree`. */
export function cliqueJoin<Tuple>(
  relations: readonly (readonly Tuple[])[],
  agree: (earlier: Member<Tuple>, later: Member<Tuple>) => boolean,
): Tuple[][] {
  const members = relations.flatMap((tuples, relation) =>
    tuples.map((tuple) => ({ relation, tuple })),
  );
  const matrix = members.map((one) => members.map((other) => one === other));
  for (const [row, later] of members.entries()) {
    for (let column = 0; members[column].relation < later.relation; column++) {
      matrix[row][column] = matrix[column][row] = agree(members[column], later);
    }
  }
  return allCliques(matrix, relations.length).map((rows) => rows.map((row) => members[row].tuple));
}

/** All the answers of a conjunctive query. The facts have no variables, so pairs settle it. */
export function queryAnswers(
  goals: readonly Term[],
  variables: ReadonlyMap<string, Term>,
  facts: readonly Term[],
): Answer[] {
  const store = new Store();
  const operators = new Operators();
  const match = ({ relation, tuple }: Member<Term>): boolean => store.unify(goals[relation], tuple);
  const agree = (...members: Member<Term>[]): boolean =>
    store.tentatively(() => members.every(match));
  const relations = goals.map((_, relation) => facts.filter((tuple) => agree({ relation, tuple })));
  return cliqueJoin(relations, agree).map((tuples) =>
    store.tentatively(() => {
      for (const [relation, tuple] of tuples.entries()) match({ relation, tuple });
      return answerOf(variables, operators);
    }),
  );
}

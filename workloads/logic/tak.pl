% goal: tak(18, 12, 6, Value)
% Takeuchi's function, which is nearly all calls and comparisons.
tak(X, Y, Z, Z) :- X =< Y, !.
tak(X, Y, Z, Value) :-
  LessX is X - 1, tak(LessX, Y, Z, First),
  LessY is Y - 1, tak(LessY, Z, X, Second),
  LessZ is Z - 1, tak(LessZ, X, Y, Third),
  tak(First, Second, Third, Value).

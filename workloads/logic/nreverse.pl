% goal: reversed([1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30], Backwards)
% Reverses a list the slow way, by appending each item at the far end.
reversed([], []).
reversed([Item|Rest], Backwards) :- reversed(Rest, Front), joined(Front, [Item], Backwards).

joined([], Back, Back).
joined([Item|Front], Back, [Item|Whole]) :- joined(Front, Back, Whole).

% For timing: reverses 30 items so many times.
again(Times) :- numlist(1, 30, List), between(1, Times, _), reversed(List, _), fail.
again(_).

% goal: sorted([27,74,17,33,94,18,46,83,65,2,32,53,28,85,99,47,28,82,6,11,55,29,39,81,90,37,10,0,66,51,7,21,85,27,31,63,75,4,95,99,11,28,61,74,18,92,40,53,59,8], Sorted, [])
% Quicksort into a difference list. The 50 numbers are those of Seo and Yokota's paper on Pegasus.
sorted([], End, End).
sorted([Pivot|Items], Sorted, End) :-
  split(Items, Pivot, Low, High),
  sorted(High, Upper, End),
  sorted(Low, Sorted, [Pivot|Upper]).

split([], _, [], []).
split([Item|Items], Pivot, [Item|Low], High) :- Item =< Pivot, !, split(Items, Pivot, Low, High).
split([Item|Items], Pivot, Low, [Item|High]) :- split(Items, Pivot, Low, High).

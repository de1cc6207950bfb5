% goal: joined([1,2,3,4,5,6,7,8,9], [10], Whole)
joined([], Back, Back).
joined([Item|Front], Back, [Item|Whole]) :- joined(Front, Back, Whole).

% goal: queens(8, Columns)
% Places a queen in each row, taking a free column that no earlier queen sees along a diagonal.
queens(Size, Columns) :- numlist(1, Size, Free), placed(Free, [], Columns).

placed([], Columns, Columns).
placed([First|Free], Earlier, Columns) :-
  taken([First|Free], Column, Others),
  unseen(Earlier, Column, 1),
  placed(Others, [Column|Earlier], Columns).

taken([Column|Others], Column, Others).
taken([Skipped|Free], Column, [Skipped|Others]) :- taken(Free, Column, Others).

unseen([], _, _).
unseen([Queen|Queens], Column, Rows) :-
  Queen =\= Column + Rows, Queen =\= Column - Rows,
  Further is Rows + 1, unseen(Queens, Column, Further).

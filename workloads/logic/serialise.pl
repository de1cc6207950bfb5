% goal: numbered("ABLE WAS I ERE I SAW ELBA", Ranks)
% Gives each letter its rank among the different ones. Equal letters share a variable, which a walk
% through their search tree then binds.
numbered(Letters, Ranks) :- paired(Letters, Ranks, Pairs), tree(Pairs, Tree), ranked(Tree, 1, _).

paired([], [], []).
paired([Letter|Letters], [Rank|Ranks], [Letter-Rank|Pairs]) :- paired(Letters, Ranks, Pairs).

tree([], leaf).
tree([Root|Pairs], fork(Left, Root, Right)) :-
  parted(Pairs, Root, Less, Greater), tree(Less, Left), tree(Greater, Right).

parted([], _, [], []).
parted([Root|Pairs], Root, Less, Greater) :- !, parted(Pairs, Root, Less, Greater).
parted([Pair|Pairs], Root, [Pair|Less], Greater) :- earlier(Pair, Root), !, parted(Pairs, Root, Less, Greater).
parted([Pair|Pairs], Root, Less, [Pair|Greater]) :- earlier(Root, Pair), !, parted(Pairs, Root, Less, Greater).

earlier(First-_, Second-_) :- First < Second.

ranked(leaf, Next, Next).
ranked(fork(Left, _-Rank, Right), First, Next) :-
  ranked(Left, First, Rank), After is Rank + 1, ranked(Right, After, Next).

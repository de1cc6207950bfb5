// The predicates that are written in Prolog. Each calls only the others and the built-in ones.

export const LIBRARY: string = String.raw`
catch(Goal, Ball, Recovery) :- '$catch'(Height), call(Goal), '$end_catch'(Height, Ball, Recovery).
findall(Item, Goal, List) :- '$gather'(Item, Goal, List, []).
findall(Item, Goal, List, Tail) :- '$gather'(Item, Goal, List, Tail).
'$gather'(Item, Goal, List, Tail) :-
  '$bag'(Bag), ( call(Goal), '$collect'(Bag, Item), fail ; '$collected'(Bag, List, Tail) ).
once(Goal) :- call(Goal), !.
ignore(Goal) :- ( call(Goal) -> true ; true ).
not(Goal) :- \+ call(Goal).
forall(Case, Test) :- \+ ( call(Case), \+ call(Test) ).
time(Goal) :- call(Goal).
repeat :- '$between'(1, inf, _).
_ ^ Goal :- call(Goal).

bagof(Item, Quantified, List) :-
  '$unquantified'(Quantified, Item, Goal, Bound),
  term_variables(Bound, Hidden), term_variables(Hidden-Goal, All), append(Hidden, Free, All),
  findall(Free-Item, Goal, Pairs), keysort(Pairs, Sorted), '$group'(Sorted, Free, List).
'$unquantified'(Term, Bound0, Goal, Bound) :-
  ( nonvar(Term), Term = Some^Inner -> '$unquantified'(Inner, Bound0-Some, Goal, Bound)
  ; Goal = Term, Bound = Bound0 ).
'$group'([Key-Item|Pairs], Free, List) :-
  '$alike'(Pairs, Key, Items, Others),
  ( Others == [] -> Free-List = Key-[Item|Items]
  ; ( Free-List = Key-[Item|Items] ; '$group'(Others, Free, List) ) ).
'$alike'([], _, [], []).
'$alike'([Other-Item|Pairs], Key, Items, Others) :-
  ( Other =@= Key -> Other = Key, Items = [Item|More], '$alike'(Pairs, Key, More, Others)
  ; ground(Key) -> Items = [], Others = [Other-Item|Pairs]
  ; Others = [Other-Item|More], '$alike'(Pairs, Key, Items, More) ).
setof(Item, Goal, Set) :- bagof(Item, Goal, List), sort(List, Set).

aggregate_all(How, Goal, Result) :-
  ( How == count -> findall(x, Goal, List), length(List, Result)
  ; '$aggregate'(How, Item, List, Result, Finish) -> findall(Item, Goal, List), call(Finish)
  ; throw(error(domain_error(aggregate, How), _)) ).
'$aggregate'(sum(Item), Item, List, Sum, '$sum_list'(List, Sum)).
'$aggregate'(max(Item), Item, List, Max, '$max_list'(List, Max)).
'$aggregate'(min(Item), Item, List, Min, '$min_list'(List, Min)).
'$aggregate'(max(Key, Item), Key-Item, List, max(Max, Of), '$best'(List, >, Max-Of)).
'$aggregate'(min(Key, Item), Key-Item, List, min(Min, Of), '$best'(List, <, Min-Of)).
'$aggregate'(bag(Item), Item, List, List, true).
'$aggregate'(set(Item), Item, List, Set, '$sort'(List, Set)).
'$best'([Key-Item|Pairs], Beats, Best) :- Start is Key, foldl('$better'(Beats), Pairs, Start-Item, Best).
'$better'(Beats, Key-Item, Top-Of, Best) :-
  Value is Key, ( call(Beats, Value, Top) -> Best = Value-Item ; Best = Top-Of ).

current_op(Priority, Type, Name) :- '$operators'(All), member(op(Priority, Type, Name), All).
current_predicate(Indicator) :- '$predicates'(All), member(Indicator, All).
predicate_property(Head, Property) :- '$properties'(Head, All), member(Property, All).
subsumes_term(General, Special) :-
  \+ \+ ( term_variables(Special, Before), General = Special, term_variables(Before, After), Before == After ).

phrase(Body, List) :- phrase(Body, List, []).
phrase(Body, List, Rest) :- '$grammar_body'(Body, List, Rest, Goal), call(Goal).

append([], Back, Back).
append([Item|Front], Back, [Item|Whole]) :- append(Front, Back, Whole).
append([], []).
append([List|Lists], Whole) :- append(List, Rest, Whole), append(Lists, Rest).
member(Item, [First|Rest]) :- '$one_of'(Rest, First, Item).
'$one_of'(_, Item, Item).
'$one_of'([Next|Rest], _, Item) :- '$one_of'(Rest, Next, Item).
memberchk(Item, [First|Rest]) :- ( Item = First -> true ; memberchk(Item, Rest) ).
select(Item, [Item|Rest], Rest).
select(Item, [First|Rest], [First|Others]) :- select(Item, Rest, Others).
select(Old, [Old|Rest], New, [New|Rest]).
select(Old, [First|Rest], New, [First|Others]) :- select(Old, Rest, New, Others).
selectchk(Item, List, Rest) :- select(Item, List, Rest), !.
nextto(Left, Right, [Left, Right|_]).
nextto(Left, Right, [_|Rest]) :- nextto(Left, Right, Rest).
permutation(List, Order) :-
  ( is_list(Order) -> length(Order, Size), length(List, Size) ; length(List, Size), length(Order, Size) ),
  '$arrange'(List, Order).
'$arrange'([], []).
'$arrange'([Some|More], [Item|Order]) :- select(Item, [Some|More], Rest), '$arrange'(Rest, Order).
reverse(List, Reversed) :- '$onto'(List, [], Reversed).
'$onto'([], Reversed, Reversed).
'$onto'([Item|Rest], Done, Reversed) :- '$onto'(Rest, [Item|Done], Reversed).
last([First|Rest], Last) :- '$end_of'(Rest, First, Last).
'$end_of'([], Last, Last).
'$end_of'([Next|Rest], _, Last) :- '$end_of'(Rest, Next, Last).
nth0(Place, List, Item) :- '$nth'(List, 0, Place, Item).
nth1(Place, List, Item) :- '$nth'(List, 1, Place, Item).
nth0(Place, List, Item, Rest) :- '$nth_out'(0, Place, List, Item, Rest).
nth1(Place, List, Item, Rest) :- '$nth_out'(1, Place, List, Item, Rest).
'$nth_out'(First, Place, List, Item, Rest) :-
  ( var(Place) -> true ; Size is Place - First, length(Front, Size) ),
  append(Front, [Item|Back], List), append(Front, Back, Rest), length(Front, Size), Place is Size + First.
'$nth'([First|Rest], Here, Place, Item) :-
  Next is Here + 1,
  ( var(Place) -> ( Place = Here, Item = First ; '$nth'(Rest, Next, Place, Item) )
  ; Place =:= Here -> Item = First
  ; Place > Here, '$nth'(Rest, Next, Place, Item) ).
numlist(Low, High, List) :- Low =< High, findall(Number, '$between'(Low, High, Number), List).
sum_list(List, Sum) :- '$total'(List, +, 0, Sum).
sumlist(List, Sum) :- sum_list(List, Sum).
max_list([First|Rest], Max) :- Start is First, '$total'(Rest, max, Start, Max).
min_list([First|Rest], Min) :- Start is First, '$total'(Rest, min, Start, Min).
'$total'([], _, Total, Total).
'$total'([Item|Rest], How, Sofar, Total) :-
  Step =.. [How, Sofar, Item], Next is Step, '$total'(Rest, How, Next, Total).
max_member(Max, List) :- sort(List, Sorted), last(Sorted, Max).
min_member(Min, List) :- sort(List, [Min|_]).
predsort(Compare, List, Sorted) :- length(List, Size), '$merge_sort'(Size, Compare, List, [], Sorted).
'$merge_sort'(Size, Compare, List, Rest, Sorted) :-
  ( Size =:= 0 -> Rest = List, Sorted = []
  ; Size =:= 1 -> List = [Item|Rest], Sorted = [Item]
  ; Half is Size // 2, Other is Size - Half,
    '$merge_sort'(Half, Compare, List, Later, As), '$merge_sort'(Other, Compare, Later, Rest, Bs),
    '$merge'(As, Bs, Compare, Sorted) ).
'$merge'(As, Bs, Compare, Merged) :-
  ( As = [A|MoreAs], Bs = [B|MoreBs] -> once(call(Compare, Order, A, B)),
    ( Order = (<) -> Merged = [A|More], '$merge'(MoreAs, Bs, Compare, More)
    ; Order = (>) -> Merged = [B|More], '$merge'(As, MoreBs, Compare, More)
    ; '$merge'(As, MoreBs, Compare, Merged) )
  ; append(As, Bs, Merged) ).
plus(A, B, Sum) :- ( var(Sum) -> Sum is A + B ; var(B) -> B is Sum - A ; A is Sum - B ).
flatten(Nested, Flat) :- '$leaves'(Nested, Items, []), Flat = Items.
'$leaves'(Term, Items, Rest) :-
  ( Term == [] -> Items = Rest
  ; nonvar(Term), Term = [First|Others] -> '$leaves'(First, Items, More), '$leaves'(Others, More, Rest)
  ; Items = [Term|Rest] ).
delete(List, Item, Kept) :- exclude('$unifiable'(Item), List, Kept).
'$unifiable'(A, B) :- \+ A \= B.
subtract(List, Others, Kept) :- exclude('$among'(Others), List, Kept).
intersection(List, Others, Both) :- include('$among'(Others), List, Both).
union(List, Others, All) :- subtract(List, Others, Own), append(Own, Others, All).
subset(List, Others) :- maplist('$among'(Others), List).
'$among'(List, Item) :- memberchk(Item, List).
list_to_set([], []).
list_to_set([Item|Rest], [Item|Set]) :- exclude(==(Item), Rest, Others), list_to_set(Others, Set).
is_set(List) :- sort(List, Set), length(List, Size), length(Set, Size).
pairs_keys_values(Pairs, Keys, Values) :- maplist('$pair', Pairs, Keys, Values).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).
'$pair'(Key-Value, Key, Value).

maplist(Goal, As) :- '$map'(As, Goal).
maplist(Goal, As, Bs) :- '$map'(As, Bs, Goal).
maplist(Goal, As, Bs, Cs) :- '$map'(As, Bs, Cs, Goal).
'$map'([], _).
'$map'([A|As], Goal) :- call(Goal, A), '$map'(As, Goal).
'$map'([], [], _).
'$map'([A|As], [B|Bs], Goal) :- call(Goal, A, B), '$map'(As, Bs, Goal).
'$map'([], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), '$map'(As, Bs, Cs, Goal).
foldl(Goal, List, Start, End) :- '$fold'(List, Goal, Start, End).
'$fold'([], _, End, End).
'$fold'([Item|Rest], Goal, Start, End) :- call(Goal, Item, Start, Next), '$fold'(Rest, Goal, Next, End).
include(Test, List, Passed) :- '$sift'(List, Test, Passed, _).
exclude(Test, List, Failed) :- '$sift'(List, Test, _, Failed).
partition(Test, List, Passed, Failed) :- '$sift'(List, Test, Passed, Failed).
'$sift'([], _, [], []).
'$sift'([Item|Rest], Test, Passed, Failed) :-
  ( call(Test, Item) -> Passed = [Item|More], '$sift'(Rest, Test, More, Failed)
  ; Failed = [Item|More], '$sift'(Rest, Test, Passed, More) ).
`;

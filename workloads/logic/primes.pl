% goal: primes(100, Primes)
% The sieve: each prime strikes its multiples out of the numbers after it.
primes(Limit, Primes) :- numlist(2, Limit, Numbers), sieved(Numbers, Primes).

sieved([], []).
sieved([Prime|Numbers], [Prime|Primes]) :- struck(Numbers, Prime, Left), sieved(Left, Primes).

struck([], _, []).
struck([Number|Numbers], Prime, Left) :- Number mod Prime =:= 0, !, struck(Numbers, Prime, Left).
struck([Number|Numbers], Prime, [Number|Left]) :- struck(Numbers, Prime, Left).

% goal: slope((x+1) * ((x^2+2) * (x^3+3)), x, Slope)
% Differentiates a product of three polynomials, without simplifying.
slope(F + G, By, Df + Dg) :- !, slope(F, By, Df), slope(G, By, Dg).
slope(F * G, By, Df * G + F * Dg) :- !, slope(F, By, Df), slope(G, By, Dg).
slope(F / G, By, (Df * G - F * Dg) / G ^ 2) :- !, slope(F, By, Df), slope(G, By, Dg).
slope(F ^ Power, By, Df * Power * F ^ Lower) :- !, integer(Power), Lower is Power - 1, slope(F, By, Df).
slope(log(F), By, Df / F) :- !, slope(F, By, Df).
slope(By, By, 1) :- !.
slope(_, _, 0).

% goal: survey
% Looks through all pairs of 25 made-up countries for those whose densities are within 5%.
survey :- alike(_, _), fail.
survey.

alike(Denser-High, Sparser-Low) :-
  density(Denser, High), density(Sparser, Low), High > Low, 20 * High < 21 * Low.

density(Country, Density) :- people(Country, People), land(Country, Land), Density is 100 * People // Land.

people(arden, 4098).
people(belmar, 2336).
people(corvia, 7966).
people(dunland, 1273).
people(estria, 415).
people(fenmark, 7887).
people(galdor, 4039).
people(hollin, 7904).
people(istrel, 8004).
people(jorvale, 2667).
people(kestria, 2684).
people(lumen, 6588).
people(morland, 448).
people(norvay, 1249).
people(ostmere, 901).
people(pellam, 708).
people(quenby, 4614).
people(rostia, 6550).
people(selden, 7194).
people(tarvin, 7484).
people(ulmark, 6188).
people(verdan, 787).
people(wexley, 8308).
people(yarrow, 4426).
people(zembla, 7346).

land(arden, 2467).
land(belmar, 1555).
land(corvia, 2602).
land(dunland, 2520).
land(estria, 3470).
land(fenmark, 1102).
land(galdor, 825).
land(hollin, 2255).
land(istrel, 1666).
land(jorvale, 989).
land(kestria, 2182).
land(lumen, 3076).
land(morland, 2790).
land(norvay, 692).
land(ostmere, 1273).
land(pellam, 3413).
land(quenby, 1976).
land(rostia, 2965).
land(selden, 1657).
land(tarvin, 589).
land(ulmark, 439).
land(verdan, 596).
land(wexley, 928).
land(yarrow, 2792).
land(zembla, 3230).

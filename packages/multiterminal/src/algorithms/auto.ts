import type { Instance } from '@multiflow/graph';
import type { Algorithm, Context, Facts, Solution } from '../algorithm.js';
import type { Guarantee } from '../result.js';
import { Incumbent } from '../run/incumbent.js';
import { Division } from '../search/division.js';
import { searchPieces } from '../search/stages.js';
import { hadamard, hadamardRatios } from './hadamard.js';
import { lemma1 } from './lemma-1.js';

/** Pruning leaves no lonely terminal in Lemma 1's case. */
function guarantee(facts: Facts): Guarantee {
  return (lemma1.requires?.holds(facts) ? lemma1 : hadamard).guarantee(facts);
}

/** Each stage runs only while a gap is left: the combinatorial search, `hadamard` if that fell short, then the back end. */
function solve(instance: Instance, outer: Context): Solution {
  const best = new Incumbent(instance);
  const offer = (solution: Solution): void => {
    best.offer(solution);
    outer.offer(solution);
  };
  const context: Context = { ...outer, offer, trace: undefined };
  const division = new Division(instance, context);
  searchPieces(division);

  const { flow, cut } = hadamardRatios(context.lonely.length);
  const isCertified = best.upperBound.value <= flow * best.flowValue && best.cutValue <= cut * best.lowerBound.value;
  if (!isCertified && !context.shouldStop()) offer(hadamard.solve(instance, context));

  const { backend } = context;
  if (backend) {
    division.runInTurns((piece, within) => {
      const { paths, cut, upperBound, lowerBound } = piece;
      backend.refine(piece.instance, { paths, cut, upperBound, lowerBound }, within);
    });
  }
  division.finish();
  return {};
}

export const auto: Algorithm = {
  name: 'auto',
  summary: 'search, then linear and integer programs until the gap is closed; never worse than hadamard promises',
  takesUndirected: true,
  guarantee,
  solve,
};

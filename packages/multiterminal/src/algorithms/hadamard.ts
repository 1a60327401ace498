import type { Instance } from '@multiflow/graph';
import type { Algorithm, Context, Solution } from '../algorithm.js';
import { boundFromLengths } from '../bounds/lengths.js';
import { solveSplit, splitBy } from '../paper/split.js';
import type { Guarantee } from '../result.js';
import { cutValue, flowValue } from '../structure/totals.js';
import { bitsFor } from './gvy.js';
import { sperner, spernerRounds } from './sperner.js';

function hasOddParity(bits: number): boolean {
  let odd = false;
  for (let rest = bits; rest !== 0; rest &= rest - 1) odd = !odd;
  return odd;
}

export function hadamardRatios(lonelyCount: number): Required<Guarantee> {
  const rounds = spernerRounds(lonelyCount);
  return { flow: Math.min(4, rounds), cut: rounds };
}

/**
 * Label the lonely terminals 1 to k_L, in r bits. In round x, for 0 < x < 2^r, a terminal sends if its label AND x has
 * odd parity. Each ordered pair is served in at least 2^(r-2) rounds, so the best round has over a quarter of the
 * optimum. The cut is `sperner`'s, and the rounds end as soon as a quarter of it is reached.
 */
function solve(instance: Instance, context: Context): Solution {
  const { network, terminals } = instance;
  const { lonely } = context;
  let { paths = [], cut } = sperner.solve(instance, context);
  if (!cut) return { paths };
  context.offer({ paths, cut });
  const rounds = 2 ** Math.max(2, bitsFor(lonely.length + 1)) - 1;
  // Every path meets the cuts of the rounds that serve it, so these counts are lengths that prove the ratio.
  const timesCut = new Float64Array(network.edgeCount);
  for (let round = 1; round <= rounds; round++) {
    if (4 * flowValue(paths) >= cutValue(network, cut) || context.shouldStop()) return { paths, cut };
    context.report(`round ${round} of at most ${rounds}`);
    const step = solveSplit(
      network,
      splitBy(terminals, lonely, (rank) => hasOddParity((rank + 1) & round)),
    );
    context.trace?.(step);
    for (const edge of step.cut) timesCut[edge]++;
    if (step.value > flowValue(paths)) paths = step.paths;
    context.offer({ paths });
  }
  return { paths, cut, upperBound: boundFromLengths(instance, timesCut) };
}

export const hadamard: Algorithm = {
  name: 'hadamard',
  summary: 'A flow within 4 of the optimum for any number of terminals, with the cut of sperner',
  takesUndirected: true,
  guarantee: ({ lonelyCount }) => hadamardRatios(lonelyCount),
  solve,
};

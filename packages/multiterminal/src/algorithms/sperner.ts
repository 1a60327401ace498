import type { Instance } from '@multiflow/graph';
import type { Algorithm, Context, Solution } from '../algorithm.js';
import { runRounds } from '../paper/rounds.js';
import { type Split, splitBy } from '../paper/split.js';

/** The least q ≥ 2 with C(q, ⌊q/2⌋) ≥ k_L; 1 when no terminal is lonely. */
export function spernerRounds(lonelyCount: number): number {
  if (lonelyCount === 0) return 1;
  let rounds = 2;
  for (let subsets = 2; subsets < lonelyCount; ) {
    rounds++;
    subsets = (subsets * rounds) / Math.ceil(rounds / 2);
  }
  return rounds;
}

/** Each lonely terminal sends in its own ⌊q/2⌋ of the q rounds. No such set contains another, so every pair is served. */
export function spernerSplits(terminals: readonly number[], lonely: readonly number[]): Split[] {
  const rounds = spernerRounds(lonely.length);
  let subset = (1 << (rounds >> 1)) - 1;
  const subsets = lonely.map(() => {
    const current = subset;
    // The next larger number with as many bits set.
    const lowest = current & -current;
    subset = (current + lowest) | (((current ^ (current + lowest)) >> 2) / lowest);
    return current;
  });
  return Array.from({ length: rounds }, (_, round) =>
    splitBy(terminals, lonely, (rank) => ((subsets[rank] >> round) & 1) === 1),
  );
}

/** The rounds of `gvy`, replaced by the fewest that serve every pair: about half as many. */
export const sperner: Algorithm = {
  name: 'sperner',
  summary: 'The fewest splits that serve every pair: about half the ratio of algorithm-a',
  takesUndirected: true,
  guarantee: ({ lonelyCount }) => ({ flow: spernerRounds(lonelyCount), cut: spernerRounds(lonelyCount) }),
  solve({ network, terminals }: Instance, context: Context): Solution {
    return runRounds(network, spernerSplits(terminals, context.lonely), context);
  },
};

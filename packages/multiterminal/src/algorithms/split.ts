import type { Instance } from '@multiflow/graph';
import type { Algorithm, Context, Solution } from '../algorithm.js';
import { runRounds } from '../paper/rounds.js';

/**
 * Theorem 3. With no lonely terminal no unit can return to where it began (Theorem 4), so every terminal may both
 * send and receive, and one max flow gives both optima.
 */
export const split: Algorithm = {
  name: 'split',
  summary: 'Theorem 3: one max flow, optimal when no terminal is lonely',
  requires: { description: 'no lonely terminal', holds: ({ lonelyCount }) => lonelyCount === 0 },
  guarantee: () => ({ flow: 1, cut: 1 }),
  solve({ network, terminals }: Instance, context: Context): Solution {
    return runRounds(network, [{ senders: [...terminals], receivers: [...terminals] }], context);
  },
};

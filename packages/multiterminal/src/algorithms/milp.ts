import type { Instance } from '@multiflow/graph';
import type { Algorithm, Context, Solution } from '../algorithm.js';
import { liftDominated, prune } from '../structure/prune.js';

/** The exact model alone. It promises no ratio, since it may run out of time or memory before it finds anything. */
export const milp: Algorithm = {
  name: 'milp',
  summary: 'The exact integer program alone, with log k commodities',
  takesUndirected: true,
  needsBackend: true,
  guarantee: () => ({}),
  solve(instance: Instance, context: Context): Solution {
    context.backend?.solveExactly(liftDominated(prune(instance)), context);
    return {};
  },
};

import type { Instance } from '@multiflow/graph';
import type { Algorithm, Context, Solution } from '../algorithm.js';
import { Division } from '../search/division.js';
import { searchPieces } from '../search/stages.js';

/** The combinatorial stages of `auto`. It promises no ratio, but each answer comes with its own bound. */
export const search: Algorithm = {
  name: 'search',
  summary: 'Bulk flow, exchange search and expansion: near the optimum in practice, with no solver',
  takesUndirected: true,
  guarantee: ({ lonelyCount }) => (lonelyCount === 0 ? { flow: 1, cut: 1 } : {}),
  solve(instance: Instance, context: Context): Solution {
    const division = new Division(instance, { ...context, backend: undefined });
    searchPieces(division);
    division.finish();
    return {};
  },
};

import type { Context } from '../algorithm.js';
import type { Incumbent } from '../run/incumbent.js';
import { labelsOfCut } from '../structure/labels.js';
import { expand, isolateDirected, isolateUndirected } from './cut-search.js';
import type { Division } from './division.js';
import { FlowSearch } from './flow-search.js';

/** A round of polishing is slow when it closes less than this share of what the flow lacks. */
const SLOW = 0.1;
const SLOW_BESIDE_BACKEND = 0.4;
const MAX_ROUNDS = 40;

/** Up to this many edges, the linear program closes a directed gap faster than more searching would. */
export const EDGES_FOR_BACKEND = 90_000;

function leavesToBackend({ instance: { network } }: Incumbent, { backend }: Context): boolean {
  return backend !== undefined && !network.undirected && network.edgeCount <= EDGES_FOR_BACKEND;
}

/** A first flow and a first cut. On road networks they are within a few tenths of a percent of each other. */
function startPiece(best: Incumbent, context: Context): void {
  const { undirected } = best.instance.network;
  if (undirected) isolateUndirected(best, context);
  const search = new FlowSearch(best, context);
  search.descend(0);
  if (!undirected && !context.isGoodEnough()) expand(best, context, search.labels());
}

/**
 * Rounds of exchanges and displacements, until several slow ones come in a row. After a slow round the cut is
 * sought afresh, and after two a bulk flow shakes the paths.
 */
function polishFlow(best: Incumbent, context: Context): void {
  const { undirected } = best.instance.network;
  // Undirected, a flow seldom comes near the cut, so its last units prove nothing.
  if (undirected && context.goal === 'cut' && context.backend) return;
  // A linear program does the last of this work faster, and on paths that no bulk flow has lengthened.
  const patience = context.backend && !undirected ? 1 : 6;
  const share = leavesToBackend(best, context) ? SLOW_BESIDE_BACKEND : SLOW;
  const search = new FlowSearch(best, context);
  for (let round = 0, slow = 0; round < MAX_ROUNDS && slow < patience && !search.isDone(); round++) {
    const before = search.shortfall;
    if (slow > 1) search.bulk();
    search.descend(2);
    const isSlow = before - search.shortfall < share * before;
    if (isSlow && !undirected) expand(best, context, search.labels());
    slow = before - search.shortfall < share * before ? slow + 1 : 0;
  }
}

/** Other starts and wider moves for the cut. */
function polishCut(best: Incumbent, context: Context): void {
  const { instance } = best;
  if (leavesToBackend(best, context)) return;
  if (!instance.network.undirected) isolateDirected(best, context);
  else if (context.goal === 'flow') return;
  expand(best, context, labelsOfCut(instance, best.cut), 'wide');
}

/** The combinatorial stages, each on every piece that still has a gap. */
export function searchPieces(division: Division): void {
  for (const stage of [startPiece, polishFlow, polishCut]) division.run(stage);
}

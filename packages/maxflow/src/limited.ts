import { listCut } from './cut.js';
import { OuterEdges } from './outer-edges.js';
import { INNER, type Problem, SINK, SOURCE, type Solution } from './problem.js';
import { Pseudoflow } from './pseudoflow.js';
import { buildResidual, markReach, type Residual, readInnerFlows } from './residual.js';
import { borrowScratch, type Scratch } from './scratch.js';
import { SearchTrees } from './search-trees.js';
import { dropLargeCycles, Upstream } from './upstream.js';

/** A pair of arcs holds up to two capacities, so up to here its sum is exact. */
export const ARC_LIMIT = 2 ** 52;

const NO_FLOWS = new Float64Array(0);
/** Search trees are tried when at least one node in this many has an excess, and as many have a deficit. */
const SHORT_PATHS = 16;
/** They are given up after this many steps for each arc. */
const STEPS_PER_ARC = 8;

/** The number of excesses or of deficits, whichever is smaller. */
function countScarcer(excess: Float64Array): number {
  let [above, below] = [0, 0];
  for (let v = 0; v < excess.length; v++) {
    above += Number(excess[v] > 0);
    below += Number(excess[v] < 0);
  }
  return Math.min(above, below);
}

/** Moves each excess to the deficits next to it. */
function cancelNeighbours({ nodeCount, first, head, mate, spare }: Residual, excess: Float64Array): void {
  for (let v = 0; v < nodeCount; v++) {
    for (let arc = first[v], end = first[v + 1]; arc < end && excess[v] > 0; arc++) {
      const w = head[arc];
      if (excess[w] >= 0 || spare[arc] === 0) continue;
      const amount = Math.min(excess[v], spare[arc], -excess[w]);
      spare[arc] -= amount;
      spare[mate[arc]] += amount;
      excess[v] -= amount;
      excess[w] += amount;
    }
  }
}

function markForest(forest: Uint8Array, wanted: number): Uint8Array {
  for (let v = 0; v < forest.length; v++) forest[v] = Number(forest[v] === wanted);
  return forest;
}

/**
 * Moves excess until none can reach a deficit. Marks the nodes that the excess can then reach, or for the cut nearest
 * the sinks those that can reach a deficit.
 *
 * Where excess and deficit are everywhere, as in images and matchings, paths are short and search trees win. They have
 * no good worst case, so the pseudoflow method, which wins elsewhere, takes over if they are slow.
 */
function cancelExcess(graph: Residual, excess: Float64Array, nearSinks: boolean, scratch: Scratch): Uint8Array {
  const start = scratch.used;
  if (SHORT_PATHS * countScarcer(excess) >= graph.nodeCount) {
    cancelNeighbours(graph, excess);
    const trees = new SearchTrees(graph, excess, scratch);
    if (trees.grow(STEPS_PER_ARC * graph.head.length + 100)) return markForest(trees.forest, nearSinks ? SINK : SOURCE);
    scratch.used = start;
  }
  new Pseudoflow(graph, excess, scratch).run();
  scratch.used = start;
  return markReach(graph, excess, nearSinks ? -1 : 1, scratch);
}

function markSourceSide(reached: Uint8Array, role: Uint8Array, nearSinks: boolean): Uint8Array {
  const flip = Number(nearSinks);
  for (let v = 0; v < role.length; v++) reached[v] = role[v] === INNER ? reached[v] ^ flip : role[v] & SOURCE;
  return reached;
}

function hasExcess(excess: Float64Array): boolean {
  for (let v = 0; v < excess.length; v++) if (excess[v] > 0) return true;
  return false;
}

/**
 * Solves a problem with whole capacities after lowering them, so that no amount on the way passes `limit` (twice that
 * on an undirected edge). The flow fits the real capacities too: it is maximal if the cut's real capacity equals it.
 */
export function solveLimited(problem: Problem, limit: number): Solution {
  const { network, role } = problem;
  const nearSinks = problem.cutSide === 'sink';
  const scratch = borrowScratch(44 * network.edgeCount + 64 * network.nodeCount + 256);
  const excess = scratch.doubles(network.nodeCount);
  const start = scratch.used;
  const [graph, outerEdges] = buildResidual(network, role, { limit, share: limit <= ARC_LIMIT }, scratch);
  const outer = new OuterEdges(problem, outerEdges);
  outer.saturate(excess, limit);
  const reached = cancelExcess(graph, excess, nearSinks, scratch);
  const value = outer.value(excess);
  const flows = problem.wantsFlows ? new Float64Array(network.edgeCount) : NO_FLOWS;
  if (problem.wantsFlows) {
    readInnerFlows(network, limit, graph, flows);
    outer.readFlows(excess, flows);
  }
  const cut = listCut(network, markSourceSide(reached, role, nearSinks), scratch);
  scratch.used = start;
  if (problem.wantsFlows && hasExcess(excess)) new Upstream(network, flows, scratch).returnExcess(excess);
  dropLargeCycles(network, flows, value, scratch);
  return { value, flows, cut };
}

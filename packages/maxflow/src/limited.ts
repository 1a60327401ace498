import { crossingEdges } from './cut.js';
import { INNER, NONE, type Problem, SINK, SOURCE, type Solution } from './problem.js';
import { cancelDeficits } from './pseudoflow.js';
import { buildResidual, type InnerResidual, markReach } from './residual.js';
import { dropLargeCycles, Upstream } from './upstream.js';

const NO_FLOWS = new Float64Array(0);

/** Lowers the supplies until their total is at most `limit`, and each demand to `limit`. Returns their differences. */
function saturateEnds({ nodeCount, supply, demand }: InnerResidual, limit: number): Float64Array {
  let total = 0;
  let count = 0;
  for (let v = 0; v < nodeCount; v++) {
    total += supply[v];
    if (supply[v] > 0) count++;
  }
  const share = total < limit ? limit : Math.floor(limit / count);
  const excess = new Float64Array(nodeCount);
  for (let v = 0; v < nodeCount; v++) {
    if (supply[v] > share) supply[v] = share;
    if (demand[v] > limit) demand[v] = limit;
    excess[v] = supply[v] - demand[v];
  }
  return excess;
}

/** Leaves in `demand` what each node gives to the sinks, and returns the total. */
function settleDemands({ nodeCount, demand }: InnerResidual, excess: Float64Array): number {
  let total = 0;
  for (let v = 0; v < nodeCount; v++) {
    if (excess[v] < 0) demand[v] += excess[v];
    total += demand[v];
  }
  return total;
}

/** Leaves in `supply` what each node keeps from the sources. Tells whether some excess must go further back. */
function settleSupplies({ nodeCount, supply }: InnerResidual, excess: Float64Array): boolean {
  let left = false;
  for (let v = 0; v < nodeCount; v++) {
    if (excess[v] <= 0) {
      excess[v] = 0;
      continue;
    }
    const amount = Math.min(excess[v], supply[v]);
    supply[v] -= amount;
    excess[v] -= amount;
    if (excess[v] > 0) left = true;
  }
  return left;
}

/** Reads each edge's flow off its arcs, and shares each node's supply and demand among its edges. */
function readFlows({ network, role }: Problem, graph: InnerResidual, limit: number): Float64Array {
  const { edgeCount, tail, head, capacity, undirected } = network;
  const { backArc, spare, supply, demand } = graph;
  const flows = new Float64Array(edgeCount);
  for (let e = 0; e < edgeCount; e++) {
    if (backArc[e] !== NONE) {
      flows[e] = undirected?.[e] ? spare[backArc[e]] - Math.min(capacity[e], limit) : spare[backArc[e]];
      continue;
    }
    const turned = undirected?.[e] && (role[head[e]] === SOURCE || role[tail[e]] === SINK);
    const u = turned ? head[e] : tail[e];
    const v = turned ? tail[e] : head[e];
    let amount = 0;
    if (role[u] === SOURCE && role[v] === SINK) amount = capacity[e];
    else if (role[u] === SOURCE) {
      amount = Math.min(capacity[e], supply[v]);
      supply[v] -= amount;
    } else if (role[v] === SINK) {
      amount = Math.min(capacity[e], demand[u]);
      demand[u] -= amount;
    }
    flows[e] = turned ? 0 - amount : amount;
  }
  return flows;
}

function findSourceSide({ role, cutSide }: Problem, graph: InnerResidual, excess: Float64Array): Uint8Array {
  const flip = cutSide === 'sink' ? 1 : 0;
  const side = markReach(graph, excess, flip ? -1 : 1);
  for (let v = 0; v < side.length; v++) side[v] = role[v] === INNER ? side[v] ^ flip : role[v] & SOURCE;
  return side;
}

/**
 * Solves a problem with whole capacities after lowering them, so that no amount on the way passes `limit` (twice that
 * on an undirected edge). The flow fits the real capacities too: it is maximal if the cut's real capacity equals it.
 */
export function solveLimited(problem: Problem, limit: number): Solution {
  const { network } = problem;
  const graph = buildResidual(network, problem.role, limit);
  const excess = saturateEnds(graph, limit);
  cancelDeficits(graph, excess);
  const value = graph.direct + settleDemands(graph, excess);
  const onSourceSide = findSourceSide(problem, graph, excess);
  let flows: Float64Array = NO_FLOWS;
  if (problem.wantsFlows) {
    const stranded = settleSupplies(graph, excess);
    flows = readFlows(problem, graph, limit);
    if (stranded) new Upstream(network, flows).returnExcess(excess);
    dropLargeCycles(network, flows, value);
  }
  return { value, flows, cutEdges: crossingEdges(network, onSourceSide), onSourceSide };
}

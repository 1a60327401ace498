import { MultiflowError } from '@multiflow/graph';
import { describeEdge, describePath } from '@multiflow/graph/internal';
import { listCut, totalCapacity } from './cut.js';
import { ARC_LIMIT, solveLimited } from './limited.js';
import { INNER, NONE, type Problem, SINK, SOURCE, type Solution } from './problem.js';
import { HEAP } from './scratch.js';

/** Throws if unlimited edges lead from a source to a sink, showing a shortest such path. */
export function refuseUnbounded({ network, role }: Problem): void {
  const { nodeCount, edgeCount, tail, head, capacity, undirected } = network;
  // Entry 2e stands for edge e forwards, and 2e + 1 for it backwards.
  const firstEntry = new Int32Array(nodeCount).fill(NONE);
  const nextEntry = new Int32Array(2 * edgeCount);
  for (let entry = 2 * edgeCount - 1; entry >= 0; entry--) {
    const e = entry >> 1;
    if (capacity[e] < Infinity || (entry & 1 && !undirected?.[e])) continue;
    const from = entry & 1 ? head[e] : tail[e];
    nextEntry[entry] = firstEntry[from];
    firstEntry[from] = entry;
  }
  const before = new Int32Array(nodeCount).fill(NONE);
  const queue: number[] = [];
  for (let v = 0; v < nodeCount; v++) if (role[v] === SOURCE) queue.push(v);
  for (const v of queue) {
    if (role[v] === SINK) {
      const nodes: number[] = [];
      for (let node = v; node !== NONE; node = before[node]) nodes.push(node);
      const path = describePath(network, nodes.reverse());
      throw new MultiflowError('UNBOUNDED', `the flow is unbounded: every edge of the path ${path} is unlimited`);
    }
    for (let entry = firstEntry[v]; entry !== NONE; entry = nextEntry[entry]) {
      const w = entry & 1 ? tail[entry >> 1] : head[entry >> 1];
      if (role[w] === SOURCE || before[w] !== NONE) continue;
      before[w] = v;
      queue.push(w);
    }
  }
}

/**
 * Exact for any value below 2^53, but slower. The sources become one inner node, fed by a single edge, so that only
 * 2^53 units exist; the sinks likewise. Edge e becomes the directed edges 2e and, backwards, 2e + 1.
 */
function solveThroughOneEdge(problem: Problem): Solution {
  const { network, role } = problem;
  const { nodeCount } = network;
  const [feed, drain, source, sink] = [nodeCount, nodeCount + 1, nodeCount + 2, nodeCount + 3];
  const merged = (v: number): number => (role[v] === SOURCE ? feed : role[v] === SINK ? drain : v);
  const entries = 2 * network.edgeCount;
  const tail = new Int32Array(entries + 2);
  const head = new Int32Array(entries + 2);
  const capacity = new Float64Array(entries + 2).fill(Infinity);
  for (let entry = 0; entry < entries; entry++) {
    const e = entry >> 1;
    tail[entry] = merged(entry & 1 ? network.head[e] : network.tail[e]);
    head[entry] = merged(entry & 1 ? network.tail[e] : network.head[e]);
    const closed = head[entry] === feed || tail[entry] === drain || (entry & 1 && !network.undirected?.[e]);
    capacity[entry] = closed ? 0 : network.capacity[e];
  }
  tail.set([source, drain], entries);
  head.set([feed, sink], entries);
  const fedRole = new Uint8Array(nodeCount + 4);
  fedRole.set([SOURCE, SINK], source);
  const fed = { nodeCount: nodeCount + 4, edgeCount: entries + 2, tail, head, capacity };
  const solution = solveLimited({ ...problem, network: fed, role: fedRole }, 2 * ARC_LIMIT);
  const flows = new Float64Array(problem.wantsFlows ? network.edgeCount : 0);
  for (let e = 0; e < flows.length; e++) flows[e] = solution.flows[2 * e] - solution.flows[2 * e + 1];
  const side = new Uint8Array(nodeCount + 4);
  for (const v of solution.cut.sourceSide) side[v] = 1;
  const onSourceSide = role.map((kind, v) => (kind === INNER ? side[v] : Number(kind === SOURCE)));
  return { value: solution.value, flows, cut: listCut(network, onSourceSide, HEAP) };
}

function overflow({ network }: Problem): MultiflowError {
  const { capacity } = network;
  const size = (e: number): number => (capacity[e] < Infinity ? capacity[e] : 0);
  let largest = 0;
  for (let e = 0; e < network.edgeCount; e++) if (size(e) > size(largest)) largest = e;
  const cause = `${describeEdge(network, largest)} has capacity ${capacity[largest]}`;
  const fix = 'use a larger unit, or Infinity for an edge with no limit';
  return new MultiflowError('CAPACITY_OVERFLOW', `the flow reaches 2^53 and cannot be held exactly: ${cause}; ${fix}`);
}

/** Solves a problem whose capacities are whole numbers or `Infinity`, exactly. */
export function solveWhole(problem: Problem): Solution {
  const isProven = ({ value, cut }: Solution): boolean =>
    value <= Number.MAX_SAFE_INTEGER && value === totalCapacity(problem.network.capacity, cut.edges);
  const quick = solveLimited(problem, ARC_LIMIT);
  if (isProven(quick)) return quick;
  refuseUnbounded(problem);
  const careful = solveThroughOneEdge(problem);
  if (isProven(careful)) return careful;
  throw overflow(problem);
}

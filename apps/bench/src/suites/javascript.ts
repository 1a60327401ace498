import { createRequire } from 'node:module';
import { maxFlow } from '@multiflow/maxflow';
import { bipartite, type FlowProblem, imageGrid, randomLevels, rmf } from '../families.js';
import { checkAgreement, median, pairedRatio, repeat, timed } from '../measure.js';
import type { Settings, Suite } from '../suite.js';
import { count, milliseconds, ratio, startTable } from '../table.js';

/** The part of js-graph-algorithms that is used. */
interface Library {
  FlowNetwork: new (nodeCount: number) => { addEdge(edge: unknown): void };
  FlowEdge: new (tail: number, head: number, capacity: number) => unknown;
  FordFulkerson: new (network: unknown, source: number, sink: number) => { value: number };
}

/** The library never raises its step after a small one, so its time grows with the value of the flow. */
const SMALL_FAMILIES: Record<string, () => FlowProblem> = {
  RMF: () => rmf(4, 8),
  'Random level graph': () => randomLevels(8, 16),
  'Image grid': () => imageGrid(16),
  'Bipartite matching': () => bipartite(1600),
};

function timePeer({ network, source, sink }: FlowProblem): { result: number; ms: number } {
  const { FlowNetwork, FlowEdge, FordFulkerson }: Library = createRequire(import.meta.url)('js-graph-algorithms');
  const graph = new FlowNetwork(network.nodeCount);
  for (let e = 0; e < network.edgeCount; e++) {
    graph.addEdge(new FlowEdge(network.tail[e], network.head[e], network.capacity[e]));
  }
  return timed(() => new FordFulkerson(graph, source, sink).value);
}

function run({ runs, wants }: Settings): void {
  const printRow = startTable('Problem', 'Arcs', 'js-graph-algorithms', 'multiflow', 'Times as fast');
  for (const [name, generate] of Object.entries(SMALL_FAMILIES)) {
    if (!wants(name)) continue;
    const problem = generate();
    const pairs = repeat(runs, () => {
      const peer = timePeer(problem);
      const own = timed(() => maxFlow(problem.network, problem.source, problem.sink).value);
      checkAgreement(name, { multiflow: own.result, 'js-graph-algorithms': peer.result });
      return [peer.ms, own.ms];
    });
    const [theirs, ours] = [0, 1].map((i) => pairs.map((pair) => pair[i]));
    const times = [theirs, ours].map((series) => milliseconds(median(series)));
    printRow(name, count(problem.network.edgeCount), ...times, ratio(pairedRatio(theirs, ours)));
  }
}

export const javascript: Suite = {
  name: 'javascript',
  summary: 'maxFlow against js-graph-algorithms, at a size that it can finish',
  takesFiles: false,
  run,
};

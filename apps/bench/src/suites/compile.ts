import { toGraph, toNetwork } from '@multiflow/graph';
import { maxFlow } from '@multiflow/maxflow';
import { LARGE_FAMILIES } from '../families.js';
import { chooseProblems } from '../files.js';
import { checkAgreement, median, pairedRatio, repeat, timed } from '../measure.js';
import type { Settings, Suite } from '../suite.js';
import { count, milliseconds, ratio, startTable } from '../table.js';

function run(settings: Settings): void {
  console.log("A pass is graphology's forEachEdge, adding up the capacities.\n");
  const printRow = startTable('Problem', 'Edges', 'One pass', 'toNetwork', 'In passes', 'maxFlow on the graph');
  const { 'RMF long': long, 'Bipartite matching': matching } = LARGE_FAMILIES;
  for (const [name, problem] of chooseProblems(settings, { 'RMF long': long, 'Bipartite matching': matching })) {
    const graph = toGraph(problem.network);
    const nodes = graph.nodes();
    const rounds = repeat(settings.runs, () => {
      let total = 0;
      const pass = timed(() =>
        graph.forEachEdge((_edge, attributes) => {
          total += attributes.capacity;
        }),
      );
      const compiled = timed(() => toNetwork(graph));
      checkAgreement(name, { graph: total, network: compiled.result.capacity.reduce((a, b) => a + b, 0) });
      return [pass.ms, compiled.ms, timed(() => maxFlow(graph, nodes[problem.source], nodes[problem.sink])).ms];
    });
    const [pass, compiled, solved] = [0, 1, 2].map((i) => rounds.map((round) => round[i]));
    const times = [pass, compiled, solved].map((series) => milliseconds(median(series)));
    printRow(name, count(graph.size), times[0], times[1], ratio(pairedRatio(compiled, pass)), times[2]);
  }
}

export const compile: Suite = {
  name: 'compile',
  summary: 'compiling a graphology graph, against one pass over it',
  takesFiles: true,
  run,
};

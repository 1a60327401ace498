// Decides the two-disjoint-paths problem, which is NP-complete, through the paper's gadgets and the exact model.
// After `npm run build`: node examples/disjoint-paths.mjs
import { disjointPathsGadget } from '@multiflow/gadgets';
import { loadHighs } from '@multiflow/milp';
import { maxMultiflow } from '@multiflow/multiterminal';
import { DirectedGraph } from 'graphology';

const backend = await loadHighs();

/** The two paths, or nothing if it is proven that there are none. */
function findDisjointPaths(graph, pairs, options) {
  const gadget = disjointPathsGadget(graph, pairs, options);
  const { flow } = maxMultiflow(gadget.network, gadget.terminals, { algorithm: 'milp', backend });
  if (flow.value === 2) return gadget.lift({ paths: flow.paths }).paths;
  if (flow.upperBound < 2) return undefined;
  throw new Error('undecided within the time limit');
}

// Routes from a to b and from c to d need share no edge, but both must pass the middle.
const graph = new DirectedGraph();
for (const edge of ['a middle', 'middle b', 'c middle', 'middle d', 'a d']) graph.mergeEdge(...edge.split(' '));
const pairs = [
  ['a', 'b'],
  ['c', 'd'],
];

for (const terminalCount of [2, 3]) {
  for (const disjoint of ['edges', 'nodes']) {
    const paths = findDisjointPaths(graph, pairs, { disjoint, terminalCount });
    const answer = paths
      ? paths
          .map(({ nodes }) => nodes.join(' > '))
          .sort()
          .join(' and ')
      : 'none';
    console.log(`${terminalCount} terminals, sharing no ${disjoint}: ${answer}`);
  }
}

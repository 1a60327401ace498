import { MultiGraph } from 'graphology';

/** A graph from words like `a>b` (directed), `a-b` (undirected) and `a>b:5`. The word less its capacity is the edge's key. */
export function graphOf(text) {
  const graph = new MultiGraph();
  for (const word of text.split(' ')) {
    const [, key, from, arrow, to, capacity = '1'] = word.match(/^((\w+)([>-])(\w+))(?::(.+))?$/);
    const merge = arrow === '>' ? 'mergeDirectedEdgeWithKey' : 'mergeUndirectedEdgeWithKey';
    graph[merge](key, from, to, { capacity: Number(capacity) });
  }
  return graph;
}

import { readFileSync } from 'node:fs';
import { readInstance } from '@multiflow/formats';
import { isMultiflowError, nodeKey } from '@multiflow/graph';

export const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');

/** Each edge as `a>b 5`, or `a-b 5` if it is undirected. */
export function edgesOf({ network }) {
  const name = (node) => nodeKey(network, node);
  return Array.from(
    network.capacity,
    (capacity, e) =>
      `${name(network.tail[e])}${network.undirected?.[e] ? '-' : '>'}${name(network.head[e])} ${capacity}`,
  );
}

export const namesOf = ({ network }, nodes) => nodes.map((node) => nodeKey(network, node));

export const edges = (input, options) => edgesOf(readInstance(input, options)).join(', ');

export function notices(input, options) {
  const heard = [];
  readInstance(input, { ...options, onNotice: (message) => heard.push(message) });
  return heard.join('\n');
}

/** The code and message of the typed error that `action` throws. */
export function faultOf(action) {
  try {
    action();
  } catch (error) {
    if (!isMultiflowError(error)) throw error;
    return `${error.code} ${error.message}`;
  }
  return 'accepted';
}

export const fault = (input, options) => faultOf(() => readInstance(input, options));

export const TOWNS = '1>2 1200, 2>3 2500.5, 3>1 800, 2>4 40, 4>3 1234567, 4>3 15';
const NAMED_TOWNS = TOWNS.replace(/\d(?=>)|(?<=>)\d/g, (id) => ['Aldmoor', 'Bréhal', 'Cray Ford', 'Dunwick'][id - 1]);

/** Each sample with its format and its edges. */
export const SAMPLES = [
  ['towns.csv', 'csv', NAMED_TOWNS],
  ['towns.tsv', 'csv', NAMED_TOWNS],
  ['towns.txt', 'csv', TOWNS],
  ['towns.edgelist', 'csv', TOWNS],
  ['towns.json', 'json', TOWNS],
  ['towns.node-link.json', 'json', TOWNS],
  ['towns.max', 'dimacs', TOWNS],
  ['towns_net.tntp', 'tntp', TOWNS],
  ['towns.graphml', 'graphml', TOWNS],
  ['towns.gexf', 'gexf', TOWNS],
  ['towns.gml', 'gml', TOWNS],
  ['towns.dot', 'dot', TOWNS],
  ['towns.stp', 'stp', TOWNS],
  ['towns.graph', 'metis', '1-2 1200, 1-3 800, 2-3 2500, 2-5 40'],
];

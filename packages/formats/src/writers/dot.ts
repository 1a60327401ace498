import { nodeKey } from '@multiflow/graph';
import { type Attribute, checkCharacters, edgeAttributes, joinValues, nodeAttributes } from './attributes.js';
import { directionOf, hasPlace, type Output } from './output.js';

/** With its backslashes doubled, Graphviz draws a name as it is. */
function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function attributeList(attributes: readonly Attribute[], index: number): string {
  const text = joinValues(attributes, index, ({ name, type }, value) => {
    return `, ${name}=${type === 'string' || (type === 'double' && !/^[\d.]+$/.test(value)) ? quoted(value) : value}`;
  });
  return text && ` [${text.slice(2)}]`;
}

function* pieces(output: Output): Iterable<string> {
  const { network } = output;
  const { tail, head, undirected, nodeLabels, x, y } = network;
  const direction = directionOf(network);
  const keys = network.nodeKeys?.map(quoted);
  const key = (node: number): string => (keys ? keys[node] : nodeKey(network, node));
  const ofNodes: Attribute[] = [
    { name: 'label', type: 'string', valueAt: (node) => nodeLabels?.[node] },
    {
      name: 'pos',
      type: 'string',
      valueAt: (node) => (hasPlace(network, node) ? `${x?.[node]},${y?.[node]}` : undefined),
    },
    ...nodeAttributes(output),
  ];
  const ofEdges = edgeAttributes(output);
  if (direction === 'mixed') {
    ofEdges.push({ name: 'dir', type: 'string', valueAt: (edge) => (undirected?.[edge] ? 'none' : undefined) });
  }
  const sign = direction === 'undirected' ? '--' : '->';
  yield direction === 'undirected' ? 'graph {\n' : 'digraph {\n';
  if (network.nodeCapacity) yield '  node_capacities=true;\n';
  for (let node = 0; node < network.nodeCount; node++) yield `  ${key(node)}${attributeList(ofNodes, node)};\n`;
  for (let edge = 0; edge < network.edgeCount; edge++) {
    yield `  ${key(tail[edge])} ${sign} ${key(head[edge])}${attributeList(ofEdges, edge)};\n`;
  }
  yield '}\n';
}

/** An undirected edge among directed ones has `dir=none`. */
export function writeDot(output: Output): () => Iterable<string> {
  checkCharacters(output, 'DOT', /[\0\p{Cs}]/u);
  return () => pieces(output);
}

import { type Attribute, checkCharacters, edgeAttributes, joinValues, nodeAttributes } from './attributes.js';
import { directionOf, hasPlace, type Output } from './output.js';
import { escapeXml, NOT_XML, XML_DECLARATION, xmlKeys } from './xml.js';

function allNodeAttributes(output: Output): Attribute[] {
  const { network } = output;
  const attributes = nodeAttributes(output);
  if (network.nodeLabels)
    attributes.push({ name: 'label', type: 'string', valueAt: (node) => network.nodeLabels?.[node] });
  for (const name of network.x ? (['x', 'y'] as const) : []) {
    attributes.push({
      name,
      type: 'double',
      valueAt: (node) => (hasPlace(network, node) ? network[name]?.[node] : undefined),
    });
  }
  return attributes;
}

function* pieces(output: Output): Iterable<string> {
  const { network } = output;
  const { tail, head, undirected, nodeCapacity } = network;
  const direction = directionOf(network);
  const key = xmlKeys(network);
  const attributes = { node: allNodeAttributes(output), edge: edgeAttributes(output) };
  const data = (what: 'node' | 'edge', index: number): string =>
    joinValues(attributes[what], index, ({ name, type }, value) => {
      return `<data key="${what}_${name}">${type === 'string' ? escapeXml(value) : value}</data>`;
    });
  yield `${XML_DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n`;
  for (const [what, list] of Object.entries(attributes)) {
    for (const { name, type } of list) {
      yield `  <key id="${what}_${name}" for="${what}" attr.name="${name}" attr.type="${type}"/>\n`;
    }
  }
  if (nodeCapacity) yield '  <key id="node_capacities" for="graph" attr.name="node_capacities" attr.type="boolean"/>\n';
  yield `  <graph edgedefault="${direction === 'undirected' ? 'undirected' : 'directed'}">\n`;
  if (nodeCapacity) yield '    <data key="node_capacities">true</data>\n';
  for (let node = 0; node < network.nodeCount; node++) {
    const content = data('node', node);
    yield `    <node id="${key(node)}"${content ? `>${content}</node>` : '/>'}\n`;
  }
  for (let edge = 0; edge < network.edgeCount; edge++) {
    const exception = direction === 'mixed' && undirected?.[edge] ? ' directed="false"' : '';
    yield `    <edge source="${key(tail[edge])}" target="${key(head[edge])}"${exception}>${data('edge', edge)}</edge>\n`;
  }
  yield '  </graph>\n</graphml>\n';
}

export function writeGraphml(output: Output): () => Iterable<string> {
  checkCharacters(output, 'GraphML', NOT_XML);
  return () => pieces(output);
}

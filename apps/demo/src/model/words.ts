import { type Network, nodeKey } from '@multiflow/graph';

const NUMBER = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 16 });

export function amount(value: number): string {
  return value === Infinity ? '∞' : NUMBER.format(value);
}

export function count(value: number, noun: string): string {
  return `${amount(value)} ${noun}${value === 1 ? '' : 's'}`;
}

export function duration(seconds: number): string {
  if (seconds < 0.001) return '< 1 ms';
  return seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;
}

export function sentence(phrase: string): string {
  return `${phrase.charAt(0).toUpperCase()}${phrase.slice(1)}${/[.?]$/.test(phrase) ? '' : '.'}`;
}

export function nodeName(network: Network, node: number): string {
  return network.nodeLabels?.[node] || nodeKey(network, node);
}

export function edgeName(network: Network, edge: number): string {
  const link = network.undirected?.[edge] ? '–' : '→';
  return `${nodeName(network, network.tail[edge])} ${link} ${nodeName(network, network.head[edge])}`;
}

/** Up to eight names, then a count of the rest. */
export function nodeNames(network: Network, nodes: readonly number[], separator = ', '): string {
  const names = nodes.slice(0, nodes.length > 9 ? 8 : 9).map((node) => nodeName(network, node));
  return names.join(separator) + (nodes.length > 9 ? ` and ${amount(nodes.length - 8)} more` : '');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

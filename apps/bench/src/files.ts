/** Problems as files, for other processes to load. */
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type OutputFormat, readInstance, writeInstance } from '@multiflow/formats';
import type { FlowProblem } from './families.js';
import type { Settings } from './suite.js';

export function writeText(folder: string, { network, source, sink }: FlowProblem, format: OutputFormat): string {
  const path = join(folder, `problem.${format}`);
  const file = openSync(path, 'w');
  for (const chunk of writeInstance({ network, sources: [source], sinks: [sink] }, format)) writeFileSync(file, chunk);
  closeSync(file);
  return path;
}

/** Saves the bare arrays of a directed problem, which load with no parsing and no garbage to blur a memory figure. */
export function writeArrays(folder: string, { network, source, sink }: FlowProblem): string {
  const path = join(folder, 'problem.arrays');
  const file = openSync(path, 'w');
  const header = Int32Array.of(network.nodeCount, network.edgeCount, source, sink);
  for (const array of [header, network.capacity, network.tail, network.head]) writeFileSync(file, array);
  closeSync(file);
  return path;
}

export function readArrays(path: string): FlowProblem {
  const { buffer, byteOffset } = readFileSync(path);
  const [nodeCount, edgeCount, source, sink] = new Int32Array(buffer, byteOffset, 4);
  const capacity = new Float64Array(buffer, byteOffset + 16, edgeCount);
  const tail = new Int32Array(buffer, byteOffset + 16 + 8 * edgeCount, edgeCount);
  const head = new Int32Array(buffer, byteOffset + 16 + 12 * edgeCount, edgeCount);
  return { network: { nodeCount, edgeCount, tail, head, capacity }, source, sink };
}

function readProblem(path: string): FlowProblem {
  try {
    const { network, sources, sinks } = readInstance(readFileSync(path), { format: 'dimacs' });
    if (sources.length !== 1 || sinks.length !== 1) throw new Error('the peers need one source and one sink');
    if (network.undirected) throw new Error('the peers need directed edges');
    if (!network.capacity.every(Number.isInteger)) throw new Error('the peers need whole, limited capacities');
    return { network, source: sources[0], sink: sinks[0] };
  } catch (error) {
    throw new Error(`${path}: ${(error as Error).message}`);
  }
}

/** The DIMACS files on the command line if there are any, else those of the families that were asked for. */
export function* chooseProblems(
  { files, wants }: Settings,
  families: Record<string, () => FlowProblem>,
): Iterable<[name: string, problem: FlowProblem]> {
  for (const path of files) yield [basename(path), readProblem(path)];
  if (files.length > 0) return;
  for (const [name, generate] of Object.entries(families)) if (wants(name)) yield [name, generate()];
}

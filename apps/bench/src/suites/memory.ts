import { maxFlow } from '@multiflow/maxflow';
import { SCALED_FAMILIES } from '../families.js';
import { readArrays, writeArrays } from '../files.js';
import { inFreshProcess, median, peakBytes, repeat, timed } from '../measure.js';
import type { Settings, Suite } from '../suite.js';
import { count, megabytes, milliseconds, startTable } from '../table.js';

interface Growth {
  ms: number;
  /** How far the call raised the memory of the process: its work, its result and its compiled code. */
  bytes: number;
}

function probe(path: string): Growth {
  const { network, source, sink } = readArrays(path);
  const before = process.memoryUsage.rss();
  const { ms } = timed(() => maxFlow(network, source, sink));
  return { ms, bytes: peakBytes() - before };
}

function run({ runs, wants, folder }: Settings): void {
  const printRow = startTable('Problem', 'Arcs', 'First call', 'Memory of the call', 'Bytes an arc');
  for (const [name, generate] of Object.entries(SCALED_FAMILIES)) {
    for (const millions of wants(name) ? [1, 10] : []) {
      const problem = generate(millions);
      const arcs = problem.network.edgeCount;
      const path = writeArrays(folder, problem);
      const growths = repeat(Math.ceil(runs / millions), () => inFreshProcess<Growth>(memory, path));
      const bytes = median(growths.map((growth) => growth.bytes));
      const ms = median(growths.map((growth) => growth.ms));
      printRow(name, count(arcs), milliseconds(ms), megabytes(bytes), count(bytes / arcs));
    }
  }
}

export const memory: Suite = {
  name: 'memory',
  summary: 'the memory of maxFlow at one and ten million arcs',
  takesFiles: false,
  run,
  probe,
};

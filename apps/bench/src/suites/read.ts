import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { readInstance } from '@multiflow/formats';
import { SCALED_FAMILIES } from '../families.js';
import { writeText } from '../files.js';
import { checkAgreement, inFreshProcess, median, pairedRatio, peakBytes, repeat, timed } from '../measure.js';
import type { Settings, Suite } from '../suite.js';
import { count, megabytes, milliseconds, ratio, startTable } from '../table.js';

interface Reading {
  ms: number;
  peakBytes: number;
  /** The edges read, or for the baseline the lines that end in a number. */
  edges: number;
  /** The sum of the capacities. */
  total: number;
}

/** What a plain script would do, short of building anything: split lines and fields, and convert the last field. */
function splitLines(path: string): [number, number] {
  let [edges, total] = [0, 0];
  for (const line of readFileSync(path, 'utf8').split('\n')) {
    const fields = line.split(line.includes(',') ? ',' : ' ');
    const capacity = Number(fields[fields.length - 1]);
    if (fields.length < 3 || fields[0] === 'p' || Number.isNaN(capacity)) continue;
    edges++;
    total += capacity;
  }
  return [edges, total];
}

function probe(method: string, path: string): Reading {
  if (method === 'baseline') {
    const { result, ms } = timed(() => splitLines(path));
    return { ms, peakBytes: peakBytes(), edges: result[0], total: result[1] };
  }
  const { result, ms } = timed(() => readInstance(readFileSync(path), { fileName: path }).network);
  return { ms, peakBytes: peakBytes(), edges: result.edgeCount, total: result.capacity.reduce((a, b) => a + b, 0) };
}

/** Each file's name, its path, how many runs it gets, and whether the baseline understands it. */
function* chooseFiles({ files, runs, wants, folder }: Settings): Iterable<[string, string, number, boolean]> {
  for (const path of files) yield [basename(path), path, runs, false];
  for (const millions of files.length > 0 ? [] : [1, 10]) {
    const problem = SCALED_FAMILIES['RMF long'](millions);
    const share = Math.ceil(runs / millions);
    if (wants('DIMACS')) yield ['DIMACS', writeText(folder, problem, 'dimacs'), share, true];
    if (wants('CSV')) yield ['CSV', writeText(folder, problem, 'csv'), share, true];
    if (!wants('CSV, named nodes')) continue;
    const nodeKeys = repeat(problem.network.nodeCount, (node) => `stop-${node.toString(36)}`);
    const named = { ...problem, network: { ...problem.network, nodeKeys } };
    yield ['CSV, named nodes', writeText(folder, named, 'csv'), share, true];
  }
}

function run(settings: Settings): void {
  console.log(
    'The baseline splits the text into lines and fields, and builds nothing. Memory is of the whole process.\n',
  );
  const printRow = startTable(
    'File',
    'Edges',
    'Size',
    'readInstance',
    'Peak memory',
    'Baseline',
    'Its memory',
    'Ratio',
  );
  for (const [name, path, runs, comparable] of chooseFiles(settings)) {
    const size = megabytes(statSync(path).size);
    const pairs = repeat(runs, () => ['ours', 'baseline'].map((method) => inFreshProcess<Reading>(read, method, path)));
    const [ours, plain] = [0, 1].map((i) => pairs.map((pair) => pair[i]));
    for (const field of comparable ? (['edges', 'total'] as const) : []) {
      checkAgreement(name, { readInstance: ours[0][field], baseline: plain[0][field] });
    }
    const times = (readings: Reading[]): number[] => readings.map((reading) => reading.ms);
    const cells = [ours, plain].flatMap((readings) => [
      milliseconds(median(times(readings))),
      megabytes(median(readings.map((reading) => reading.peakBytes))),
    ]);
    printRow(name, count(ours[0].edges), size, ...cells, ratio(pairedRatio(times(ours), times(plain))));
  }
}

export const read: Suite = {
  name: 'read',
  summary: 'reading CSV and DIMACS of one and ten million edges, or any files',
  takesFiles: true,
  run,
  probe,
};

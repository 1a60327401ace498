import { createNetwork } from '@multiflow/graph';
import { maxFlow } from '@multiflow/maxflow';
import { ak, LARGE_FAMILIES } from '../families.js';
import { chooseProblems, readArrays, writeArrays, writeText } from '../files.js';
import {
  checkAgreement,
  geometricMean,
  inFreshProcess,
  median,
  pairedRatio,
  peakBytes,
  repeat,
  timed,
} from '../measure.js';
import { buildPeers, race, showTime } from '../peers.js';
import type { Settings, Suite } from '../suite.js';
import { count, megabytes, ratio, startTable } from '../table.js';

const LATER_CALLS = 7;

interface Calls {
  value: number;
  /** The first call in a process also compiles the engine and gets its memory from the system. */
  firstMs: number;
  laterMs: number;
  peakBytes: number;
}

function probe(path: string): Calls {
  const { network, source, sink } = readArrays(path);
  const first = timed(() => maxFlow(network, source, sink).value);
  const peak = peakBytes();
  const later = repeat(LATER_CALLS, () => {
    const fresh = createNetwork(network);
    const { result, ms } = timed(() => maxFlow(fresh, source, sink).value);
    checkAgreement(path, { first: first.result, later: result });
    return ms;
  });
  return { value: first.result, firstMs: first.ms, laterMs: median(later), peakBytes: peak };
}

function run(settings: Settings): void {
  const peers = buildPeers();
  console.log('Times in ms. Ratios are to the fastest peer, and so is the second figure for memory.\n');
  const names = peers.map((peer) => peer.name);
  const printRow = startTable('Problem', 'Arcs', ...names, 'multiflow', 'Ratio', 'First call', 'Ratio', 'Peak memory');
  const large: number[][] = [];
  for (const [name, problem] of chooseProblems(settings, { ...LARGE_FAMILIES, AK: () => ak(4102) })) {
    const arrays = writeArrays(settings.folder, problem);
    const file = writeText(settings.folder, problem, 'dimacs');
    const result = race([name, file], peers, settings, 'call', () => inFreshProcess<Calls>(maxflow, arrays));
    const { ours, best } = result;
    const times = [ours.map((calls) => calls.laterMs), ours.map((calls) => calls.firstMs)];
    const ratios = best && times.map((series) => pairedRatio(series, best.times));
    if (ratios && Object.hasOwn(LARGE_FAMILIES, name)) large.push(ratios);
    printRow(
      name,
      count(problem.network.edgeCount),
      ...result.peers.map((peer) => showTime(peer, settings.cap)),
      ...times.flatMap((series, i) => [ratio(median(series)), ratios ? ratio(ratios[i]) : '']),
      megabytes(median(ours.map((calls) => calls.peakBytes))) + (best ? ` / ${megabytes(best.peakBytes)}` : ''),
    );
  }
  if (large.length === 0) return;
  const [later, first] = [0, 1].map((i) => ratio(geometricMean(large.map((ratios) => ratios[i]))));
  console.log(`\nGeometric mean over ${large.length} large families: ${later}; for the first call, ${first}.`);
}

export const maxflow: Suite = {
  name: 'maxflow',
  summary: 'maxFlow against LEMON and Boost, on the classic families or on DIMACS files',
  takesFiles: true,
  run,
  probe,
};

import { multiflow } from '../command-line.js';
import { SCALED_FAMILIES } from '../families.js';
import { chooseProblems, writeText } from '../files.js';
import { median, pairedRatio } from '../measure.js';
import { buildPeers, race, showTime } from '../peers.js';
import type { Settings, Suite } from '../suite.js';
import { count, ratio, startTable } from '../table.js';

function runCommand(file: string): { value: number; ms: number } {
  const { output, ms } = multiflow(['maxflow', file]);
  const value = /flow\D*([\d,]+)/i.exec(output.replaceAll(file, ''))?.[1];
  if (value === undefined) throw new Error(`no value in the command's output: ${output}`);
  return { value: Number(value.replaceAll(',', '')), ms };
}

function run(settings: Settings): void {
  const peers = buildPeers();
  console.log('Times in ms, from the start of the process to its end.\n');
  const printRow = startTable('Problem', 'Arcs', ...peers.map((peer) => peer.name), 'multiflow maxflow', 'Ratio');
  const families = Object.fromEntries(Object.entries(SCALED_FAMILIES).map(([name, make]) => [name, () => make(1)]));
  for (const [name, problem] of chooseProblems(settings, families)) {
    const file = writeText(settings.folder, problem, 'dimacs');
    const { ours, best, peers: all } = race([name, file], peers, settings, 'process', () => runCommand(file));
    const times = ours.map(({ ms }) => ms);
    const cells = [...all.map((peer) => showTime(peer, settings.cap)), count(median(times))];
    printRow(name, count(problem.network.edgeCount), ...cells, best ? ratio(pairedRatio(times, best.times)) : '');
  }
}

export const command: Suite = {
  name: 'command',
  summary: '`multiflow maxflow` against the C++ drivers on a million-arc DIMACS file, whole process',
  takesFiles: true,
  run,
};

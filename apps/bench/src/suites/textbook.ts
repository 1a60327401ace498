import { readFileSync } from 'node:fs';
import { readInstance } from '@multiflow/formats';
import { chooseFiles, showGap, solveFile } from '../command-line.js';
import { checkAgreement, inFreshProcess, median, repeat, timed } from '../measure.js';
import type { Settings, Suite } from '../suite.js';
import { count, ratio, seconds, startTable } from '../table.js';
import { solveTextbookModel, type TextbookAnswer } from '../textbook-model.js';

const FAMILIES: Record<string, string> = {
  'Streets, 2,500 arcs, 8 terminals': 'streets --edges 2500 --terminal-count 8',
  'Streets, 2,500 arcs, 110 terminals': 'streets --edges 2500 --terminal-count 110',
};

async function probe(file: string, limit: string): Promise<TextbookAnswer & { crashed?: true }> {
  const instance = readInstance(readFileSync(file), { fileName: file });
  return solveTextbookModel(instance, Number(limit)).catch((error: unknown) => {
    if (error instanceof WebAssembly.RuntimeError) return { value: 0, optimal: false, crashed: true };
    throw error;
  });
}

function run(settings: Settings): void {
  const { runs, timeLimit } = settings;
  console.log(`The textbook model runs once, and counts as ${timeLimit} s at the most.\n`);
  const printRow = startTable('Network', 'multiflow flow', 'Gap', 'Time', 'Textbook model', 'Time', 'Times as fast');
  for (const [name, file] of chooseFiles(settings, FAMILIES)) {
    const ours = repeat(runs, () => solveFile('flow', file, [], settings));
    const ms = median(ours.map((each) => each.ms));
    const theirs = timed(() => inFreshProcess<Awaited<ReturnType<typeof probe>>>(textbook, file, String(timeLimit)));
    const { value, optimal, crashed } = theirs.result;
    if (optimal && ours[0].low === ours[0].high) checkAgreement(name, { multiflow: ours[0].value, textbook: value });
    const theirMs = Math.min(theirs.ms, 1000 * timeLimit);
    const found = crashed ? 'out of memory' : `${count(value)}, ${optimal ? 'optimal' : 'stopped'}`;
    const speed = crashed ? '' : `${optimal ? '' : 'over '}${ratio(theirMs / ms)}`;
    printRow(name, count(ours[0].value), showGap(ours[0]), seconds(ms), found, seconds(theirMs), speed);
  }
}

export const textbook: Suite = {
  name: 'textbook',
  summary: '`multiflow flow` against HiGHS on the textbook integer program, whole process',
  takesFiles: true,
  run,
  probe,
};

import { generateFile, showGap, solveFile } from '../command-line.js';
import { median, repeat } from '../measure.js';
import type { Settings, Suite } from '../suite.js';
import { count, megabytes, ratio, seconds, startTable } from '../table.js';

const SIZES = [100_000, 1_000_000];

function run(settings: Settings): void {
  const printRow = startTable('Arcs', 'Flow', 'Gap', 'Time', 'Times the first row', 'Peak memory');
  let first: number | undefined;
  for (const size of SIZES) {
    const file = generateFile(settings.folder, `streets --edges ${size}`);
    const runs = repeat(settings.runs, () => solveFile('flow', file, ['--gap', '0.1'], settings));
    const ms = median(runs.map((each) => each.ms));
    first ??= ms;
    const peak = megabytes(Math.max(...runs.map(({ peakBytes }) => peakBytes)));
    printRow(count(size), count(runs[0].value), showGap(runs[0]), seconds(ms), ratio(ms / first), peak);
  }
}

export const streets: Suite = {
  name: 'streets',
  summary: '`multiflow flow --gap 0.1` on street grids of a hundred thousand and a million arcs, whole process',
  takesFiles: false,
  run,
};

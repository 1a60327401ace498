/** Runs the built `multiflow` command, as a user would. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runProgram } from './measure.js';
import type { Settings } from './suite.js';

const CLI = fileURLToPath(new URL('../../cli/dist/cli.js', import.meta.url));

export function multiflow(parameters: string[], nodeFlags: string[] = []): { output: string; ms: number } {
  return runProgram(process.execPath, [...nodeFlags, CLI, ...parameters]) as { output: string; ms: number };
}

export interface Solved {
  value: number;
  /** The range in which the optimum lies. */
  low: number;
  high: number;
  proof: string;
  ms: number;
  peakBytes: number;
}

/** Solves a file. The command verifies the answer, whoever wrote the algorithm. */
export function solveFile(goal: 'flow' | 'cut', file: string, flags: string[], { folder, plugins }: Settings): Solved {
  const report = join(folder, 'peak');
  const onExit = `import { writeFileSync } from 'node:fs';
    import { isMainThread } from 'node:worker_threads';
    const write = () => writeFileSync(${JSON.stringify(report)}, String(1024 * process.resourceUsage().maxRSS));
    if (isMainThread) process.on('exit', write);`;
  const parameters = [goal, file, '--json', ...flags, ...plugins.flatMap((plugin) => ['--plugin', plugin])];
  const { output, ms } = multiflow(parameters, [`--import=data:text/javascript,${encodeURIComponent(onExit)}`]);
  const half = JSON.parse(output)[goal];
  const [low, high] = [half.lowerBound ?? half.value, half.upperBound ?? half.value];
  return { value: half.value, low, high, proof: half.proof.kind, ms, peakBytes: Number(readFileSync(report, 'utf8')) };
}

export function generateFile(folder: string, family: string): string {
  const file = join(folder, 'generated.json');
  multiflow(['generate', ...family.split(' '), '--output', file]);
  return file;
}

/** The files on the command line if there are any, else those of the families that were asked for. */
export function* chooseFiles(
  { files, wants, folder }: Settings,
  families: Record<string, string>,
): Iterable<[name: string, file: string]> {
  for (const file of files) yield [basename(file), file];
  if (files.length > 0) return;
  for (const [name, family] of Object.entries(families)) if (wants(name)) yield [name, generateFile(folder, family)];
}

export function showGap({ low, high }: Solved): string {
  return low === high ? 'optimal' : `${((100 * (high - low)) / high).toPrecision(2)}%`;
}

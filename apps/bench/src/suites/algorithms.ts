import { chooseFiles, multiflow, type Solved, showGap, solveFile } from '../command-line.js';
import { median, repeat } from '../measure.js';
import type { Settings, Suite } from '../suite.js';
import { count, seconds, startTable } from '../table.js';

const FAMILIES: Record<string, string> = {
  'Streets, 30,000 arcs': 'streets --edges 30000',
  'Random digraph': 'random --nodes 2000 --edges 6000 --terminal-count 100 --max-capacity 100',
  'Undirected grid': 'grid --width 20 --terminal-count 12 --undirected',
};

function listAlgorithms(plugins: string[]): string[] {
  const { output } = multiflow(['algorithms', '--json', ...plugins.flatMap((plugin) => ['--plugin', plugin])]);
  return JSON.parse(output).algorithms.map(({ name }: { name: string }) => name);
}

function run(settings: Settings): void {
  const builtIn = listAlgorithms([]);
  const rivals = [
    'algorithm-a',
    'search',
    ...listAlgorithms(settings.plugins).filter((name) => !builtIn.includes(name)),
  ];
  const printRow = startTable('Network', ...rivals, 'auto: flow', 'Proof', 'Time', 'auto: cut', 'Proof', 'Time');
  for (const [name, file] of chooseFiles(settings, FAMILIES)) {
    const solve = (goal: 'flow' | 'cut', algorithm: string): Solved =>
      solveFile(goal, file, ['--algorithm', algorithm, '--time-limit', String(settings.timeLimit)], settings);
    const others = rivals.map((algorithm) => solve('flow', algorithm));
    const [flows, cuts] = (['flow', 'cut'] as const).map((goal) => repeat(settings.runs, () => solve(goal, 'auto')));
    const all = [...others, ...flows];
    if (all.some(({ low }) => all.some(({ high }) => low > high))) throw new Error(`${name}: a flow is above a bound`);
    const describe = (each: Solved[]): string[] => [
      count(each[0].value),
      each[0].low === each[0].high ? each[0].proof : `gap ${showGap(each[0])}`,
      seconds(median(each.map(({ ms }) => ms))),
    ];
    printRow(
      name,
      ...others.map(({ value, ms }) => `${count(value)} (${seconds(ms)})`),
      ...describe(flows),
      ...describe(cuts),
    );
  }
}

export const algorithms: Suite = {
  name: 'algorithms',
  summary: "the flows of Algorithm A, `search` and each plugin, beside `auto`'s flow and cut, whole process",
  takesFiles: true,
  run,
};

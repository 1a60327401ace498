import { jsonLine } from '../output/json.js';
import { print } from '../output/streams.js';
import { paragraphs, table } from '../output/text.js';
import { loadAlgorithms } from '../plugins.js';

export async function listAlgorithms(flags: { plugin?: string[]; json?: boolean }): Promise<void> {
  const algorithms = (await loadAlgorithms(flags.plugin)).map(({ name, summary, requires, needsBackend }) => ({
    name,
    summary,
    requires: requires?.description,
    needsBackend: needsBackend === true,
  }));
  const rows = algorithms.flatMap(({ name, summary, requires }) => [
    [name, summary],
    ...(requires ? [['', `Needs ${requires}`]] : []),
  ]);
  await print(flags.json ? jsonLine({ version: 1, algorithms }) : paragraphs(table(rows)));
}

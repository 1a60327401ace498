import { OUTPUT_FORMATS, type OutputFormat, type WritableInstance, writeInstance } from '@multiflow/formats';
import { roundDownCapacities } from '@multiflow/graph/internal';
import { usageError } from '../failure.js';
import { writeOutputs } from './files.js';
import { say } from './streams.js';

/** The flags of the commands that write an instance. */
export interface InstanceFlags {
  to?: OutputFormat;
  output?: string;
  keepDecimals?: boolean;
}

const OTHER_EXTENSIONS = new Map<string, OutputFormat>([
  ['max', 'dimacs'],
  ['gv', 'dot'],
]);

/** The format that `--to` names, else the one that the file's extension does. Standard output gets JSON. */
export function chooseFormat(file = '-', to?: OutputFormat): OutputFormat {
  if (to || file === '-') return to ?? 'json';
  const extension = /\.(\w+?)(\.gz)?$/.exec(file.toLowerCase())?.[1] ?? '';
  const format = OUTPUT_FORMATS.find((name) => name === extension) ?? OTHER_EXTENSIONS.get(extension);
  if (format) return format;
  throw usageError(`cannot tell a format from the name ${file}; give --to, one of ${OUTPUT_FORMATS.join(', ')}`);
}

export async function writeInstanceFile(instance: WritableInstance, flags: InstanceFlags): Promise<void> {
  const { to, output: file = '-', keepDecimals } = flags;
  const warn = (message: string): void => say('warning', message);
  const network = keepDecimals ? instance.network : roundDownCapacities(instance.network, warn);
  const content = writeInstance({ ...instance, network }, chooseFormat(file, to), { onNotice: warn });
  await writeOutputs([{ file, content }]);
}

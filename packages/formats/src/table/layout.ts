/** Which column of a table holds what. */
import { quote } from '@multiflow/graph/internal';
import { ambiguous, listNames } from '../faults.js';
import { invalidOption, type ReadOptions } from '../options.js';
import { columnNamed, findColumn, findEndColumns } from './column-names.js';
import { type Heading, isNumericColumn, usualWidth } from './header.js';

export const NONE = -1;

export interface Layout {
  source: number;
  target: number;
  capacity: number;
  /** The column that says whether an edge is directed, as Gephi's `Type` and an arrow do. */
  direction: number;
  /** The most cells that a row may have. */
  width: number;
  capacityOrigin?: string;
  numericNames: string[];
}

const NO_NODE = /^(capacity|weight|id|index|edge_?id|link_?id|)$/i;

/** Whether the rows are written as `a -> b`. */
function hasArrows(body: Heading['body']): boolean {
  return body.every(({ cells }) => cells.length > 2 && /^(<?[-=]+>?|[←→↔])$/.test(cells[1]));
}

function chooseEnds({ names, body }: Heading, width: number, capacity: number, options: ReadOptions): number[] {
  const given = (column: string | number | undefined, flag: string): number | undefined =>
    column === undefined ? undefined : findColumn(names ?? [], column, flag, width);
  const ends = [given(options.sourceColumn, '--source-column'), given(options.targetColumn, '--target-column')];
  const known = names && findEndColumns(names);
  const filled = Array.from({ length: width }, (_, column) => column).filter((column) =>
    names
      ? !NO_NODE.test(names[column] ?? '')
      : body.some(({ cells }) => cells[column]) && !(column === 1 && hasArrows(body)),
  );
  const free = (known ? [known.source, known.target] : filled).filter(
    (column) => !ends.includes(column) && column !== capacity,
  );
  const source = ends[0] ?? free[0];
  const target =
    ends[1] ?? (known ? free.filter((column) => column !== source).at(-1) : free.find((column) => column > source));
  if (!names) return [source ?? 0, target ?? (source ?? 0) + 1];
  if (known && source !== undefined && target !== undefined) return [source, target];
  if (ends[0] !== undefined && ends[1] !== undefined) return [ends[0], ends[1]];

  // Under names that say nothing, the ends are evident only if no other column could hold nodes.
  const others = free.filter((column) => column !== source && column !== target);
  const isNumber = (column: number): boolean => isNumericColumn(body, column);
  const isEvident =
    target !== undefined &&
    names[0] !== '' &&
    isNumber(source) === isNumber(target) &&
    (others.length === 0 || (!isNumber(source) && others.every(isNumber)));
  if (!isEvident) {
    const fix = 'name them with --source-column and --target-column';
    throw ambiguous(`which of the columns ${listNames(names)} hold the two ends of an edge? ${fix}`);
  }
  const fix = '--source-column and --target-column name others';
  options.onNotice?.(`edges run from the column ${quote(names[source])} to ${quote(names[target])}; ${fix}`);
  return [source, target];
}

function findDirectionColumn({ names = [], body }: Heading): number {
  if (names.length === 0 && hasArrows(body)) return 1;
  return names.findIndex((name, column) => {
    if (/^(un|is_?)?directed$/i.test(name)) return true;
    return /^(type|direction)$/i.test(name) && body.some(({ cells }) => /^(un)?directed$/i.test(cells[column] ?? ''));
  });
}

export function chooseLayout(heading: Heading, options: ReadOptions): Layout {
  const { names, body } = heading;
  const widest = Math.max(names?.length ?? 0, ...body.map(({ cells }) => cells.length));
  const isNamed = options.capacity !== undefined;
  let capacity = isNamed ? findColumn(names ?? [], options.capacity ?? '', '--capacity', widest) : NONE;
  const [source, target] = chooseEnds(heading, widest, capacity, options);
  if (source === target) throw invalidOption('--source-column and --target-column must be different columns');
  if (capacity === source || capacity === target) throw invalidOption('--capacity names a column that holds nodes');

  if (!isNamed && !options.unitCapacity) {
    if (!names) capacity = Math.max(source, target) + 1;
    else capacity = columnNamed(names, 'capacity');
    if (names && capacity === NONE) capacity = columnNamed(names, 'weight');
  }
  const direction = findDirectionColumn(heading);
  const numericNames = Array.from({ length: widest }, (_, column) => column)
    .filter((column) => ![source, target, capacity, direction].includes(column) && isNumericColumn(body, column))
    .map((column) => names?.[column] || String(column + 1));
  const isEvident = isNamed || (names?.[capacity]?.toLowerCase() === 'capacity' && numericNames.length === 0);
  const origin = names ? `the column ${quote(names[capacity])}` : `column ${capacity + 1}`;
  const width = names ? names.length : Math.max(usualWidth(body), source + 2, target + 2, capacity + 1);
  return { source, target, capacity, direction, width, numericNames, capacityOrigin: isEvident ? undefined : origin };
}

import { type Instance, MultiflowError } from '@multiflow/graph';
import { nodeWithKey, quote } from '@multiflow/graph/internal';
import { malformed } from './faults.js';
import type { DecodeOptions } from './options.js';
import { dropSemicolon } from './readers/tntp.js';
import { cellToName } from './table/cell-text.js';
import { hasCommentMark, type SampleRow, sampleTable } from './table/sample.js';
import { SEMICOLON, SPACE, TAB } from './text/ascii.js';
import { toUtf8, unpack } from './text/encoding.js';
import { Rows } from './text/rows.js';

/** The columns of the node, x and y: by name if a header has all three, else the first three. */
function findColumns(top: readonly SampleRow[]): number[] {
  const patterns = [
    /^(node|id|name|key)(.?id)?$/i,
    /^(x(.?coord\w*)?|lon|lng|long|longitude)$/i,
    /^(y(.?coord\w*)?|lat|latitude)$/i,
  ];
  for (const { cells } of top) {
    const names = cells.filter((cell) => cell !== '~').map((cell) => cell.replace(/^~|;$/g, ''));
    const columns = patterns.map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (columns[1] >= 0 && columns[2] >= 0) return [Math.max(columns[0], 0), columns[1], columns[2]];
  }
  return [0, 1, 2];
}

function openRows(bytes: Uint8Array): { rows: Rows; columns: number[] } {
  let sample = sampleTable(bytes, {});
  // TNTP pads with runs of tabs, and its semicolons only end the rows.
  const isTntp = sample.delimiter === SEMICOLON && sample.rows.every(({ cells }) => cells.length < 3);
  const isPadded = sample.delimiter === TAB && !sample.rows.some(({ cells }) => cells.join('').includes(' '));
  if (isTntp || isPadded) sample = sampleTable(bytes, { delimiter: 'space' });
  return { rows: new Rows(bytes, sample.delimiter, true), columns: findColumns(sample.rows.slice(0, 10)) };
}

/** The instance with the coordinates from a TNTP node file, or from any table of node, x and y. */
export function addCoordinates<Given extends Instance>(
  instance: Given,
  input: Uint8Array | string,
  options: DecodeOptions = {},
): Given {
  const { network } = instance;
  const { rows, columns } = openRows(toUtf8(unpack(input, options), options));
  const number = (cell: number): number => {
    const value = rows.number(cell);
    return Number.isNaN(value) ? Number(rows.text(cell).replace(',', '.') || Number.NaN) : value;
  };
  const x = new Float64Array(network.nodeCount).fill(Number.NaN);
  const y = x.slice();
  let rowCount = 0;
  let placed = 0;
  while (rows.next()) {
    if (rows.delimiter === SPACE) dropSemicolon(rows);
    if (rows.count === 0 || hasCommentMark(rows) || rows.text(0).startsWith('~')) continue;
    const point = [number(columns[1]), number(columns[2])];
    if (!point.every(Number.isFinite)) {
      if (rowCount === 0 && !point.some(Number.isFinite)) continue;
      throw malformed(`expected a node and its two coordinates, not ${quote(rows.wholeLine())}`, rows.line);
    }
    rowCount++;
    const node = nodeWithKey(network, cellToName(rows.text(columns[0])));
    if (node === undefined) continue;
    if (Number.isNaN(x[node])) placed++;
    else if (x[node] !== point[0] || y[node] !== point[1]) {
      throw malformed(`node ${quote(rows.text(columns[0]))} is given two places; is this a file of nodes?`, rows.line);
    }
    [x[node], y[node]] = point;
  }
  if (rowCount === 0) throw malformed('the file has no rows of a node and its two coordinates');
  if (placed === 0) throw new MultiflowError('UNKNOWN_NODE', 'none of the nodes in the file is in the network');
  if (placed < network.nodeCount) options.onNotice?.(`${network.nodeCount - placed} nodes have no coordinates`);
  return { ...instance, network: Object.freeze({ ...network, x, y }) };
}

import type { InputFormat } from './options.js';
import { textAt } from './text/slices.js';

export function detectFormat(bytes: Uint8Array, _fileName = ''): InputFormat {
  const head = textAt(bytes, 0, Math.min(bytes.length, 65536));
  if (/^\s*[{[]/.test(head)) return 'json';
  if (/^\s*<number of/im.test(head)) return 'tntp';
  if (/^p\s+[a-z]+\s+\d+\s+\d+/m.test(head)) return 'dimacs';
  return 'csv';
}

import { gzipSync } from 'node:zlib';
import { readInstance } from '@multiflow/formats';
import { createNetwork, isMultiflowError } from '@multiflow/graph';
import { createRandom } from '@multiflow/graph/internal';
import { describe, expect, it } from 'vitest';
import { edges, edgesOf, namesOf, SAMPLES, sample } from './support.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const halves = (bytes) => [bytes.subarray(0, bytes.length >> 1), bytes.subarray(bytes.length >> 1)];

const SAVINGS = {
  'with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'as a string with a byte-order mark': (text) => `\ufeff${text}`,
  'as UTF-16': (text) => utf16(`\ufeff${text}`),
  'as big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'as UTF-16 without a mark': utf16,
  'as Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with mixed line ends': (text) => text.replace(/\n(?!\n)/g, (_, at) => ['\n', '\r\n', '\r'][at % 3]),
  'without a last line end': (text) => text.trimEnd(),
  'with blank lines round it': (text) => `\n \n${text}\n\n\n`,
  'with spaces at the ends of lines': (text) => text.replaceAll('\n', ' \n'),
  'with Ctrl-Z at the end': (text) => `${text}\x1a`,
  'with exponents': (text) => text.replaceAll('1200', '1.2E+3'),
  gzipped: (text) => gzipSync(text),
  'gzipped in two members': (text) => Buffer.concat(halves(Buffer.from(text)).map((half) => gzipSync(half))),
};

describe.each(SAMPLES)('%s', (name, format, expected) => {
  const text = sample(name);

  it.each([undefined, name, 'data.txt', 'data.dat', 'data.gr'])(
    'is told by its content under the name %s',
    (fileName) => {
      const instance = readInstance(text, { fileName });
      expect([instance.format, edgesOf(instance).join(', ')]).toEqual([format, expected]);
    },
  );

  it.each(Object.keys(SAVINGS))('is the same %s', (saving) => {
    expect(readInstance(SAVINGS[saving](text))).toEqual(readInstance(text));
  });

  it('gives a sound network or a typed error, however it is mutated', () => {
    const random = createRandom(text.length);
    const pick = (count) => Math.floor(random() * count);
    const scraps = [
      ...'"\'\\,;\t\n\r {}[]<>/#%-=.0ae&~\0é',
      '99999999999',
      '-1',
      '1e999',
      '/*',
      '->',
      'null',
      '__proto__',
    ];
    for (let round = 0; round < 1500; round++) {
      let mutant = text;
      for (let edits = 1 + pick(3); edits > 0; edits--) {
        const at = pick(mutant.length);
        const from = pick(text.length);
        const insert = ['', scraps[pick(scraps.length)], text.slice(from, from + pick(60))][pick(3)];
        mutant = mutant.slice(0, at) + insert + mutant.slice(at + [0, 1, pick(40), pick(2000)][pick(4)]);
      }
      const bytes = round % 10 ? Buffer.from(mutant) : gzipSync(mutant);
      if (round % 4 === 0) bytes[pick(bytes.length)] = pick(256);
      try {
        const { network, terminals } = readInstance(bytes, round % 3 ? { fileName: name } : { format });
        if (network.nodeCount < 1000) createNetwork(network);
        expect(terminals.every((node) => node >= 0 && node < network.nodeCount)).toBe(true);
      } catch (error) {
        if (!isMultiflowError(error) || error.code === 'INVALID_NETWORK') throw new Error(mutant, { cause: error });
        expect(error.message).not.toMatch(/\n|undefined/);
      }
    }
  });
});

it.each(['json', 'node-link.json', 'graphml', 'gexf', 'gml', 'dot', 'stp'])(
  'keeps what towns.%s says of nodes',
  (kind) => {
    const instance = readInstance(sample(`towns.${kind}`));
    const { x, y, nodeLabels } = instance.network;
    expect(namesOf(instance, instance.terminals)).toEqual(['1', '3']);
    expect([...x, ...y]).toEqual([0, 1.5, 3, 4, 0, 2, -1, 2]);
    expect(nodeLabels).toEqual(kind === 'stp' ? undefined : ['Aldmoor', 'Bréhal', 'Cray Ford', 'Dunwick']);
  },
);

it.each(SAMPLES.filter(([, format]) => format !== 'csv'))(
  'never loses an edge of %s silently when cut short',
  (name, _, all) => {
    const text = sample(name);
    const lineStarts = [...text.matchAll(/\n/g)].map(({ index }) => index + 1);
    for (const end of lineStarts) {
      try {
        expect(edges(text.slice(0, end), { fileName: name })).toBe(all);
      } catch (error) {
        if (!isMultiflowError(error)) throw error;
      }
    }
  },
);

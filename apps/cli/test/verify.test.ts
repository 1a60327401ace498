import { expect, test } from 'vitest';
import { HUB, workspace } from './command.js';

const STAR = 'source,target,capacity\na,x,1\nb,x,1\nc,x,1\n';
/** On the undirected star, with only the fields that every result has. */
const BARE = {
  version: 1,
  algorithm: 'by hand',
  terminals: ['a', 'b', 'c'],
  lonely: ['a', 'b', 'c'],
  flow: { value: 1, upperBound: 2, paths: [{ units: 1, nodes: ['a', 'x', 'b'], edges: [0, 1] }] },
  cut: { value: 2, lowerBound: 1, edges: [0, 1] },
};

test.each([
  ['flow examples/city.json', 'examples/city.json'],
  [
    'cut examples/backbone.csv --undirected --terminals Lisbon,Paris,Milan,Warsaw',
    'examples/backbone.csv --undirected',
  ],
  ['flow examples/depots.dot --node-capacity throughput', 'examples/depots.dot --node-capacity throughput'],
  ['maxflow examples/pipeline.max', 'examples/pipeline.max'],
  [
    'maxflow examples/depots.dot --node-capacity throughput --source north --sink west,south',
    'examples/depots.dot --node-capacity throughput',
  ],
])('verify accepts what %s saves', (solve, input) => {
  const { output } = workspace();
  expect(output(`verify ${input} -`, output(`${solve} --json`))).toMatch(/^The result is valid\n.* optimal; /s);
});

test("verify tells a checked bound from a solver's word, and rejects a false one", () => {
  const { output, run } = workspace({ 'star.csv': STAR });
  const args = 'verify star.csv - --undirected';
  expect(output(args, JSON.stringify(BARE, null, 2))).toMatch(
    /Flow {2}1 {2}the optimum is at most 2; the proof was checked/,
  );
  const claim = (cut) => JSON.stringify({ ...BARE, cut: { ...BARE.cut, lowerBound: 2, ...cut } });
  expect(output(args, claim({ proof: { kind: 'solver', solver: 'HiGHS' } }))).toMatch(
    /Cut +2 {2}optimal; .*solver's word alone/,
  );
  expect(run(args, claim({}))).toMatchObject({ status: 1, stdout: expect.stringMatching(/rejected\n.*proves only 1/) });
});

test.each([
  ['--undirected --terminals a,b', BARE, /terminals are not those/],
  ['--undirected', { ...BARE, terminals: ['a', 'q'] }, /terminals are not/],
  ['--terminals a,b,c', BARE, /does not lead from "x" to "b"/],
  ['--terminals a,b,c', null, /version/],
  ['--source a --sink x', { version: 1, sinks: ['b'], flows: [] }, /sinks are not those/],
  ['--source a --sink x', { version: 1, value: 0, flows: [0, 0, 0], cut: { value: 0, edges: [] } }, /still reaches/],
])('with %s, verify rejects a result that does not fit (%#)', (flags, result, error) => {
  const { status, stdout } = workspace({ 'star.csv': STAR }).run(
    `verify star.csv - ${flags} --json`,
    JSON.stringify(result),
  );
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { valid: false, errors: [expect.stringMatching(error)] }]);
});

test('verify finds its line among those of several files, in UTF-16 as PowerShell saves them', () => {
  const { output, write, refusal } = workspace({ 'hub.csv': HUB, 'star.csv': STAR, 'cut.json': '{"version":' });
  write('all.json', Buffer.from(`\ufeff${output('flow star.csv hub.csv --terminals a,b,c --json')}`, 'utf16le'));
  expect(output('verify hub.csv all.json')).toMatch(/Flow +9 /);
  expect(refusal('verify examples/city.json all.json')).toMatch(/^all.json: it holds 2 results, and none is for/);
  expect(refusal('verify hub.csv cut.json')).toMatch(/^cut.json: it is not JSON/);
});

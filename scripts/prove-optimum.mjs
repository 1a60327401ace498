import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './workspace.mjs';

/** Three terminals on a ring of three arcs, of which each path takes two. The flow is 1, but the cheapest cut is 2. */
const RING = ['a', 'b', 'c'].flatMap((t, i, all) => [
  `${t},${t}1,9`,
  `${t}1,${t}2,1`,
  `${t}2,${t},9`,
  `${t}2,${all[(i + 1) % 3]}1,9`,
]);

/** Has the `multiflow` installed in a folder prove a flow that no cut can prove, draw it, and verify the proof. */
export function checkCommand(cwd) {
  const multiflow = (...args) => run(join(cwd, 'node_modules', '.bin', 'multiflow'), args, { cwd, capture: true });
  writeFileSync(join(cwd, 'ring.csv'), ['source,target,capacity', ...RING].join('\n'));
  const printed = multiflow('flow', 'ring.csv', '--terminals', 'a,b,c', '--json', '--svg', 'ring.svg');
  const { flow, cut } = JSON.parse(printed);
  assert.deepEqual([flow.value, flow.upperBound, flow.proof.kind, cut.value], [1, 1, 'lengths', 2]);
  writeFileSync(join(cwd, 'result.json'), printed);
  // The libraries for XML and gzip load only when a file needs them.
  multiflow('convert', 'ring.csv', '--terminals', 'a,b,c', '--output', 'ring.graphml.gz');
  assert.equal(JSON.parse(multiflow('verify', 'ring.graphml.gz', 'result.json', '--json')).flow.optimal, true);
}

// The files in `released` were saved by a release, and must open whole in every later one. Never change them.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../scripts/workspace.mjs';

const cwd = join(root, 'test/released/v1');
const read = (file) => JSON.parse(readFileSync(join(cwd, file), 'utf8'));
const multiflow = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, [join(root, 'apps/cli/dist/cli.js'), ...args], {
      cwd,
      encoding: 'utf8',
      stdio: 'pipe',
    }),
  );
const results = readdirSync(cwd).filter((file) => file.split('.').length === 3);

describe('format version 1', () => {
  test.each(readdirSync(cwd).filter((file) => !results.includes(file)))('the instance %s opens whole', (file) => {
    expect(multiflow('convert', file, '--keep-decimals')).toMatchObject(read(file));
  });

  test.each(results)('the result %s verifies', (file) => {
    const [instance, command] = file.split('.');
    const verdict = multiflow('verify', `${instance}.json`, file, '--json');
    expect(verdict).toMatchObject({ valid: true, ...(command !== 'maxflow' && { [command]: { optimal: true } }) });
  });

  test('the results hold every kind of proof', () => {
    const kinds = results.map(read).flatMap(({ flow, cut }) => (flow ? [flow.proof.kind, cut.proof.kind] : []));
    expect(new Set(kinds)).toEqual(new Set(['cut', 'lengths', 'mader', 'solver', 'flow', 'fractional-flow']));
  });
});

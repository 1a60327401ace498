import fs from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from './command.js';

const read = (path) => fs.readFileSync(new URL(path, import.meta.url), 'utf8');
const manifest = JSON.parse(read('../package.json'));
const manual = read('../../../docs/command-line.md');

test('the command depends on each outside library of the packages that it bundles', () => {
  const wanted = Object.keys(manifest.devDependencies)
    .filter((name) => name.startsWith('@multiflow/'))
    .flatMap((name) =>
      Object.keys(JSON.parse(read(`../../../packages/${name.split('/')[1]}/package.json`)).dependencies),
    )
    .filter((name) => !name.startsWith('@multiflow/'));
  expect(Object.keys(manifest.dependencies)).toEqual(expect.arrayContaining([...new Set(wanted)]));
});

test('--version prints the version', () => {
  expect(workspace().output('--version')).toBe(`${manifest.version}\n`);
});

test('every command has help with examples, and the manual names it and each of its flags', () => {
  const { output } = workspace();
  const waiting = [[]];
  for (const command of waiting) {
    const help = output([...command, '--help']);
    expect(help).toContain(`Examples:\n  multiflow ${command.join(' ')}`);
    for (const [, flag] of help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm))
      expect(manual).toMatch(new RegExp(`${flag}[ \`]`));
    const listed = /^(?:Commands|Gadgets|Families):\n(.*?)\n\n/ms.exec(help)?.[1].match(/^ {2}[\w-]+/gm) ?? [];
    for (const name of listed.map((line) => line.trim()).filter((line) => line !== 'help')) {
      expect(manual).toMatch(new RegExp(`\`${name}[ \`]`));
      waiting.push([...command, name]);
    }
  }
  expect(waiting.length).toBeGreaterThan(20);
});

test("the manual's examples run", () => {
  const { output, write } = workspace();
  const examples = manual.match(/^multiflow .*/gm);
  expect(examples.length).toBeGreaterThan(10);
  for (const example of examples) {
    const [pipeline, file] = example.split(' > ');
    const printed = pipeline.split(' | ').reduce((input, step) => output(step.slice('multiflow '.length), input), '');
    if (file) write(file, printed);
  }
});

// Rehearses two releases of what is committed, in a scratch clone, against a throw-away registry on loopback:
// version, publish, install, run. Nothing is published anywhere else.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkCommand } from './prove-optimum.mjs';
import { listPublicPackages, readManifest, root, run, scratchFolder } from './workspace.mjs';

const VERDACCIO = 'verdaccio@6.1.6';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  server.close();
  return port;
}

/** Starts a registry with no uplink, which ends with this process. pnpm is installed beside it. */
async function startRegistry(folder) {
  const address = `127.0.0.1:${await freePort()}`;
  const packages = { '@multiflow/*': { access: '$all', publish: '$all' } };
  writeFileSync(join(folder, 'package.json'), '{}');
  writeFileSync(
    join(folder, 'config.json'),
    JSON.stringify({ storage: 'storage', packages, log: { type: 'stdout', level: 'error' } }),
  );
  run('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', VERDACCIO, readManifest(root).packageManager], {
    cwd: folder,
    capture: true,
  });
  const program = join(folder, 'node_modules', 'verdaccio', 'bin', 'verdaccio');
  const server = spawn(process.execPath, [program, '--config', 'config.json', '--listen', address], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 2],
  });
  server.unref();
  process.prependListener('exit', () => server.kill());
  for (let tries = 0; tries < 120; tries++) {
    if ((await fetch(`http://${address}/-/ping`).catch(() => undefined))?.ok) return address;
    await sleep(500);
  }
  throw new Error('the registry did not start');
}

const scratch = scratchFolder();
const [registry, clone, user] = ['registry', 'clone', 'user'].map((name) => join(scratch, name));
for (const folder of [registry, user]) mkdirSync(folder);
const address = await startRegistry(registry);
const npmrc = `@multiflow:registry=http://${address}/\n//${address}/:_authToken=rehearsal\n`;

const inClone = (program, args, env) => run(program, args, { cwd: clone, capture: true, env });
run('git', ['clone', '--quiet', root, clone]);
inClone('git', ['checkout', '--quiet', '-B', 'main']);
for (const [key, value] of [
  ['user.name', 'multiflow'],
  ['user.email', 'rehearsal@localhost'],
])
  inClone('git', ['config', key, value]);
inClone('npm', ['run', 'build']);
// Both the scope and the default lead to loopback, so that nothing can be published elsewhere.
writeFileSync(join(clone, '.npmrc'), npmrc);
const PATH = [registry, clone]
  .map((folder) => join(folder, 'node_modules', '.bin'))
  .concat(process.env.PATH)
  .join(delimiter);
const loopbackOnly = { npm_config_registry: `http://${address}/`, PATH };

/** Versions and publishes as the release workflow does, and returns each package's version. */
function release() {
  inClone('npm', ['run', 'release:version']);
  inClone('git', ['commit', '--quiet', '--all', '--allow-empty', '--message', 'Version the packages']);
  // What `release:publish` runs, but not through npx, which would look for pnpm in the loopback registry.
  inClone('npm', ['run', 'build']);
  inClone('changeset', ['publish'], loopbackOnly);
  return Object.fromEntries(listPublicPackages(clone).map(({ manifest }) => [manifest.name, manifest.version]));
}

const first = release();
const note = 'A change made for the rehearsal.';
writeFileSync(
  join(clone, '.changeset', 'rehearsal.md'),
  `---\n'@multiflow/render': patch\n'@multiflow/cli': patch\n---\n\n${note}\n`,
);
const second = release();
const changed = Object.keys(second).filter((name) => second[name] !== first[name]);
assert.deepEqual(changed, ['@multiflow/render', '@multiflow/cli'], 'versions are independent');

writeFileSync(join(user, 'package.json'), '{}');
writeFileSync(join(user, '.npmrc'), npmrc);
run('npm', ['install', '--no-audit', '--no-fund', ...Object.keys(second)], { cwd: user, capture: true });
for (const [name, version] of Object.entries(second))
  assert.equal(readManifest(join(user, 'node_modules', name)).version, version);
assert(readFileSync(join(user, 'node_modules', '@multiflow/render', 'CHANGELOG.md'), 'utf8').includes(note));
assert.equal(run('npx', ['multiflow', '--version'], { cwd: user, capture: true }).trim(), second['@multiflow/cli']);
checkCommand(user);
console.log(
  `Published, installed and ran ${Object.entries(second)
    .map((entry) => entry.join('@'))
    .join(', ')}`,
);

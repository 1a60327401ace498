// Installs and builds whatever is out of date, with nothing but Node present. Usage: boot.mjs [PACKAGE]
// It logs to standard error only, so that `npm start` can be piped.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const target = process.argv[2];

function pnpm(...args) {
  const { status } = spawnSync('npx', ['-y', packageManager, ...args], {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

function* sources(folder) {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    if (['node_modules', 'test', '.turbo'].includes(entry.name)) continue;
    const path = join(folder, entry.name);
    if (entry.isDirectory() && entry.name !== 'dist') yield* sources(path);
    else yield path;
  }
}

/** Of a `dist` folder only the name counts, which is enough to notice that it was deleted. */
function fingerprint(paths) {
  const hash = createHash('sha1');
  for (const path of paths) hash.update(path).update(path.endsWith('dist') ? '' : readFileSync(join(root, path)));
  return hash.digest('hex');
}

function whenChanged(name, listInputs, step) {
  const stamp = join(root, 'node_modules', `.boot-${name.replace(/\W/g, '')}`);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint(listInputs())) return;
  step();
  writeFileSync(stamp, fingerprint(listInputs()));
}

whenChanged(
  'install',
  () => ['pnpm-lock.yaml'],
  () => pnpm('install', '--frozen-lockfile', '--config.confirmModulesPurge=false'),
);
whenChanged(
  target ?? 'all',
  () => ['pnpm-lock.yaml', 'tsconfig.base.json', 'tsup.config.ts', ...sources('packages'), ...sources('apps')],
  () => pnpm('exec', 'turbo', 'run', 'build', '--output-logs=errors-only', ...(target ? [`--filter=${target}`] : [])),
);

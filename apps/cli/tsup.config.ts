import { defineConfig } from 'tsup';

// The workspace packages are bundled from their sources, through the paths in tsconfig.json. Each command becomes a
// chunk of its own, so that it loads only what it needs.
export default defineConfig({
  entry: { cli: 'src/cli.ts', worker: 'src/solving/worker.ts' },
  format: 'esm',
  target: 'node20',
  splitting: true,
  removeNodeProtocol: false,
  clean: true,
});

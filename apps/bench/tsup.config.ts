import { defineConfig } from 'tsup';

// The workspace packages stay outside the bundle, so that what is measured is what is published.
export default defineConfig({
  entry: ['src/bench.ts'],
  tsconfig: '../../tsconfig.base.json',
  format: 'esm',
  target: 'node20',
  removeNodeProtocol: false,
  clean: true,
});

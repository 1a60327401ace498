import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses, so that the site works from any folder of any host.
  base: './',
  // HiGHS imports `node:module` only when it runs under Node.
  worker: { format: 'es', rolldownOptions: { external: ['node:module'] } },
  // Graphviz is one large chunk, which loads only when a small graph has no coordinates.
  build: { target: 'es2022', chunkSizeWarningLimit: 2000 },
});

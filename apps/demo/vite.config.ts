import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses, so that the site works from any folder of any host.
  base: './',
  worker: { format: 'es' },
  // Graphviz is one large chunk, which loads only when a small graph has no coordinates.
  build: { target: 'es2022', chunkSizeWarningLimit: 2000 },
});

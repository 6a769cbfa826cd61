import { join } from 'node:path';
import { build } from 'vite';
import { E2E } from './paths.js';

const bundles = new Map();

/** One script from a file under e2e/. `library` is what the app imports as "#library", and `preact` the package that stands for Preact. */
export function bundle(
  entry,
  { mode = 'production', library = 'react', preact = 'preact', external, format } = {},
) {
  const key = [entry, mode, library, preact, external].join();
  if (!bundles.has(key)) {
    const built = build({
      configFile: false,
      logLevel: 'error',
      root: E2E,
      define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
      resolve: { alias: { '#library': join(E2E, `apps/library-${library}.js`), preact } },
      oxc: { jsx: { runtime: 'classic', pragma: 'h', development: false } },
      build: {
        write: false,
        target: 'esnext',
        lib: { entry: join(E2E, entry), formats: [format ?? 'iife'], name: 'app' },
        rolldownOptions: { external, output: { minify: mode === 'production' } },
      },
    });
    bundles.set(
      key,
      built.then(([{ output }]) => output[0].code),
    );
  }
  return bundles.get(key);
}

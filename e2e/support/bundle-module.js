import { build } from 'vite';
import { E2E } from './paths.js';

const ENTRY = `${E2E}/module-entry.js`;
const bundles = new Map();

async function buildModule(code) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    root: E2E,
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [
      {
        name: 'entry',
        enforce: 'pre',
        resolveId: (id) => (id.endsWith('module-entry.js') ? ENTRY : null),
        load: (id) => (id === ENTRY ? code : null),
      },
    ],
    build: {
      write: false,
      minify: false,
      target: 'esnext',
      lib: { entry: ENTRY, formats: ['es'] },
      rolldownOptions: { output: { codeSplitting: false } },
    },
  });
  return output[0];
}

/** A module's text, with the real packages that it imports. Gives its `code` and its `exports`. */
export function bundleModule(code) {
  if (!bundles.has(code)) bundles.set(code, buildModule(code));
  return bundles.get(code);
}

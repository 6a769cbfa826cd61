import { gzipSync } from 'node:zlib';
import { minify } from 'terser';
import { build } from 'vite';
import { ROOT } from '../support/paths.js';

const PARTS = {
  Preact: /node_modules/,
  Import: /import[./]/,
  'Shapes and stored formats': /shared\/formats/,
  Hook: /shared\/early/,
  Store: /shared\/store/,
  'Interface logic': /shared\/ui\/model/,
  'Views and menu': /shared\/ui/,
  Styles: /\.css/,
  Overlay: /./,
};

/** Each part's share of the bookmarklet, when minified and gzipped by itself. */
export async function measureComposition() {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    root: ROOT,
    oxc: { jsx: { development: false } },
    resolve: { alias: [{ find: /\?packed$/, replacement: '?inline' }] },
    build: {
      write: false,
      target: 'esnext',
      lib: { entry: 'bookmarklet/index.ts', formats: ['iife'], name: 'app' },
    },
  });
  const code = {};
  for (const [id, module] of Object.entries(output[0].modules)) {
    const part = Object.keys(PARTS).find((name) => PARTS[name].test(id.replace(ROOT, '')));
    code[part] = `${code[part] ?? ''}\n${module.code}`;
  }
  const sizes = [];
  for (const part of Object.keys(PARTS))
    sizes.push([part, gzipSync((await minify(code[part])).code).length]);
  const total = sizes.reduce((sum, [, size]) => sum + size, 0);
  return sizes.map(([part, size]) => [part, size / total]);
}

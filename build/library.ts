import { execSync } from 'node:child_process';
import { cp, writeFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { build, type Plugin } from 'vite';
import pkg from '../package.json' with { type: 'json' };
import { bundleScript, COMMON } from './bundle.ts';
import tsconfig from './tsconfig.lib.json' with { type: 'json' };

const FORMS = [
  { folder: 'dist/lib', format: 'es', type: 'module' },
  { folder: 'dist/cjs', format: 'cjs', type: 'commonjs' },
] as const;

const isExternal = (id: string): boolean =>
  isBuiltin(id) ||
  Object.keys(pkg.peerDependencies).some((peer) => `${id}/`.startsWith(`${peer}/`));

/** `import code from './x.ts?script-text'`: the module bundled into one script, as text. */
function scriptText(): Plugin {
  const query = /\?script-text$/;
  return {
    name: 'script-text',
    enforce: 'pre',
    load: {
      filter: { id: query },
      handler: async (id) =>
        `export default ${JSON.stringify(await bundleScript(id.replace(query, '')))}`,
    },
  };
}

/** Left unbundled, for the app's bundler to shake and to strip of its development warnings. */
export async function buildLibrary(overlayScript: string): Promise<void> {
  execSync('npx tsc -p build/tsconfig.lib.json', { stdio: 'inherit' });
  // The same declarations serve both forms: a folder's package.json says which they describe.
  await cp('dist/lib', 'dist/cjs', { recursive: true });
  await build({
    ...COMMON,
    define: { ...COMMON.define, FLAGLET_OVERLAY: JSON.stringify(overlayScript) },
    plugins: [scriptText()],
    build: {
      emptyOutDir: false,
      minify: false,
      target: 'es2023',
      lib: { entry: tsconfig.files.map((file) => resolve('build', file)) },
      rolldownOptions: {
        external: isExternal,
        // With a file for each module, 'use client' stays where it is.
        checks: { moduleLevelDirective: false },
        output: FORMS.map(({ folder, format }) => ({
          dir: folder,
          format,
          strict: format === 'cjs',
          esModule: true,
          entryFileNames: '[name].js',
          preserveModules: true,
          preserveModulesRoot: 'shared',
        })),
      },
    },
  });
  for (const { folder, type } of FORMS) {
    const scope = { type, sideEffects: sideEffectsIn(folder) };
    await writeFile(`${folder}/package.json`, JSON.stringify(scope));
  }
}

/** Bundlers read `sideEffects` from the package.json nearest to a file, so each folder needs its own list. */
function sideEffectsIn(folder: string): string[] {
  const prefix = `./${folder}/`;
  return pkg.sideEffects
    .filter((path) => path.startsWith(prefix))
    .map((path) => path.replace(prefix, './'));
}

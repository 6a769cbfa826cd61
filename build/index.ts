import { execSync } from 'node:child_process';
import { chmod, mkdir, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build } from 'vite';
import { buildBookmarklet } from './bookmarklet.ts';
import { bundleScript, COMMON } from './bundle.ts';
import { buildExtensions } from './extension.ts';

export async function buildAll(): Promise<void> {
  await rm('dist', { recursive: true, force: true });
  await mkdir('dist');
  await writeFile('dist/bookmarklet.txt', await buildBookmarklet());
  await writeFile('dist/early.js', await bundleScript('shared/early/index.ts'));
  await buildLibrary();
  await buildExtensions();
  await buildSite();
}

/** Left unbundled, for the app's bundler to shake and to strip of its development warnings. */
async function buildLibrary(): Promise<void> {
  execSync('npx tsc -p build/tsconfig.lib.json', { stdio: 'inherit' });
  const pageScript = await bundleScript('shared/adapters/playwright-page.ts');
  await writeFile('dist/lib/adapters/playwright-page.js', pageScript);
}

async function buildSite(): Promise<void> {
  await build({
    ...COMMON,
    root: 'site',
    base: './',
    build: { outDir: resolve('dist/site'), assetsDir: '', target: 'esnext', emptyOutDir: false },
  });
  await build({ ...COMMON, build: { ssr: 'site/cli.ts', outDir: 'dist', emptyOutDir: false } });
  await chmod('dist/cli.js', 0o755);
}

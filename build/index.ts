import { chmod, mkdir, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build } from 'vite';
import { buildBookmarklets } from './bookmarklet.ts';
import { bundleScript, COMMON } from './bundle.ts';
import { buildExtensions } from './extension.ts';
import { buildLibrary } from './library.ts';
import { noticeComments, writeNotices } from './notices.ts';
import { buildSourceArchive } from './zip.ts';

export async function buildAll(): Promise<void> {
  await rm('dist', { recursive: true, force: true });
  await mkdir('dist');
  for (const [name, url] of Object.entries(await buildBookmarklets()))
    await writeFile(`dist/${name}`, url);
  await writeFile('dist/early.js', await bundleScript('shared/early/index.ts'));
  const overlay = await bundleScript('bookmarklet/in-app.ts');
  await writeFile('dist/overlay.js', overlay);
  for (const name of ['early', 'overlay']) await writeFile(`dist/${name}.d.ts`, 'export {};\n');
  // Those are classic scripts, which `require` may load. Only `dist/lib` holds ES modules.
  await writeFile('dist/package.json', JSON.stringify({ type: 'commonjs' }));
  await buildLibrary(overlay);
  for (const folder of ['dist', 'dist/lib', 'dist/cjs']) await writeNotices(folder);
  await buildExtensions();
  await buildSite();
  await buildCommand();
  await writeFile('dist/flaglet-source.zip', await buildSourceArchive());
}

async function buildSite(): Promise<void> {
  await build({
    ...COMMON,
    root: 'site',
    base: './',
    plugins: [noticeComments()],
    build: {
      outDir: resolve('dist/site'),
      assetsDir: '',
      target: 'esnext',
      modulePreload: false,
      emptyOutDir: false,
    },
  });
  await writeNotices('dist/site');
}

async function buildCommand(): Promise<void> {
  await build({
    ...COMMON,
    build: {
      ssr: 'site/cli.ts',
      outDir: 'dist',
      emptyOutDir: false,
      rolldownOptions: { output: { format: 'cjs', strict: true, entryFileNames: 'cli.js' } },
    },
  });
  await chmod('dist/cli.js', 0o755);
}

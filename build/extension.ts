import { writeFile } from 'node:fs/promises';
import { crx, type ManifestV3Export } from '@crxjs/vite-plugin';
import { build } from 'vite';
import manifest from '../manifest.json' with { type: 'json' };
import pkg from '../package.json' with { type: 'json' };
import { bundleScript, COMMON } from './bundle.ts';
import { noticeComments, writeNotices } from './notices.ts';
import { readFolder, zip } from './zip.ts';

type Browser = 'chrome' | 'firefox';

export async function buildExtensions(): Promise<void> {
  const overlay = await bundleScript('extension/overlay.tsx');
  const hook = await bundleScript('extension/hook.iife.ts');
  const pageServer = await bundleScript('extension/page-server.ts');
  for (const browser of ['chrome', 'firefox'] as const) {
    const outDir = `dist/${browser}`;
    await build({
      ...COMMON,
      plugins: [noticeComments(), crx({ manifest: manifestFor(browser), browser })],
      build: {
        outDir,
        target: 'esnext',
        modulePreload: false,
        rolldownOptions: { input: 'extension/panel.html' },
      },
    });
    // Replaces crxjs's own build of the hook, which takes no plug-ins.
    await writeFile(`${outDir}/extension/hook.iife.js`, hook);
    await writeFile(`${outDir}/overlay.js`, overlay);
    await writeFile(`${outDir}/page-server.js`, pageServer);
    await writeNotices(outDir);
    await writeFile(`dist/flaglet-${browser}.zip`, zip(await readFolder(outDir)));
  }
}

function manifestFor(browser: Browser): ManifestV3Export {
  const { minimum_chrome_version, background, ...shared } = { ...manifest, version: pkg.version };
  if (browser === 'chrome') return { ...shared, minimum_chrome_version, background };
  return {
    ...shared,
    background: { scripts: [background.service_worker] },
    browser_specific_settings: {
      gecko: {
        id: '{6f1c0b8e-52d4-4a37-9c1e-f1a61e7d3b52}',
        strict_min_version: '142.0',
        data_collection_permissions: { required: ['none'] },
      },
    },
  };
}

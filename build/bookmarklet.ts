import { minify } from 'vite';
import { toBookmarkletUrl } from '../bookmarklet/url.ts';
import { bundleScript } from './bundle.ts';
import { forLength } from './minify.ts';
import { noticesIn } from './notices.ts';
import { packStrings } from './pack-strings.ts';

/** Firefox stores no URL over 65,536 characters. */
const COMPACT_BUDGET = 65_000;
const FULL_BUDGET = 130_000;

type Packing = Parameters<typeof packStrings>[1];

export async function buildBookmarklets(): Promise<Record<string, string>> {
  const compact = await bundleScript('bookmarklet/compact.ts');
  const full = await bundleScript('bookmarklet/full.ts');
  return {
    'bookmarklet.txt': await toUrl(compact, COMPACT_BUDGET),
    'bookmarklet-full.txt': await toUrl(full, FULL_BUDGET, { shortest: 9 }),
  };
}

async function toUrl(script: string, budget: number, packing?: Packing): Promise<string> {
  const notices = noticesIn(script);
  const code = notices.reduce((rest, notice) => rest.replace(notice, ''), script);
  // Notices go last: after `javascript:/` the browser would take the code for a path, and rewrite it.
  return toBookmarkletUrl((await shrink(code, packing)).trim() + notices.join(''), budget);
}

async function shrink(script: string, packing?: Packing): Promise<string> {
  return (await minify('packed.js', packStrings(await forLength(script), packing))).code;
}

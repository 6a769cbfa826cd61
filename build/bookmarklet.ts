import { minify } from 'vite';
import { toBookmarkletUrl } from '../bookmarklet/url.ts';
import { bundleScript } from './bundle.ts';
import { forLength } from './minify.ts';
import { noticesIn } from './notices.ts';
import { packStrings } from './pack-strings.ts';

/** Firefox stores no URL over 65,536 characters. */
const COMPACT_BUDGET = 65_000;
const FULL_BUDGET = 130_000;

export async function buildBookmarklets(): Promise<Record<string, string>> {
  return {
    'bookmarklet.txt': await toUrl('bookmarklet/compact.ts', COMPACT_BUDGET, packForLength),
    'bookmarklet-full.txt': await toUrl('bookmarklet/full.ts', FULL_BUDGET, packForSpeed),
  };
}

const packForLength = async (code: string): Promise<string> => packStrings(await forLength(code));

/** What the other minifiers make is shorter, but takes the browser longer to start. */
const packForSpeed = async (code: string): Promise<string> => packStrings(code, { shortest: 7 });

async function toUrl(entry: string, budget: number, pack: typeof packForSpeed): Promise<string> {
  const script = await bundleScript(entry);
  const notices = noticesIn(script);
  const bare = notices.reduce((rest, notice) => rest.replace(notice, ''), script);
  const { code } = await minify('packed.js', await pack(bare));
  // Notices go last: after `javascript:/` the browser would take the code for a path, and rewrite it.
  return toBookmarkletUrl(code.trim() + notices.join(''), budget);
}

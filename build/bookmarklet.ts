import { minify } from 'vite';
import { toBookmarkletUrl } from '../bookmarklet/url.ts';
import { bundleScript } from './bundle.ts';
import { minifyForLength } from './minify.ts';
import { noticesIn } from './notices.ts';
import { packStrings } from './pack-strings.ts';

/** Firefox stores no URL over 65,536 characters. */
const COMPACT_LIMIT = 65_500;
const IN_STARTER = /built-ins\.ts$/;

export async function buildBookmarklets(): Promise<Record<string, string>> {
  const compact = await bundle('bookmarklet/compact.ts', IN_STARTER, 'compact');
  const full = await bundle('bookmarklet/full.ts');
  return {
    'bookmarklet.txt': toBookmarkletUrl(
      (await pack(compact.code)) + compact.notices,
      COMPACT_LIMIT,
    ),
    'bookmarklet-full.txt': toBookmarkletUrl(full.code + full.notices),
  };
}

/** Notices go last: after `javascript:/` the browser would take the code for a path, and rewrite it. */
async function bundle(
  entry: string,
  external?: RegExp,
  mode?: string,
): Promise<{ code: string; notices: string }> {
  const script = await bundleScript(entry, external, mode);
  const notices = noticesIn(script);
  const code = notices.reduce((rest, notice) => rest.replace(notice, ''), script);
  return { code: code.trim(), notices: notices.join('') };
}

async function pack(script: string): Promise<string> {
  const starter = await minifyForLength(await bundleScript('bookmarklet/starter.ts'));
  const { code } = await minify('packed.js', packStrings(await minifyForLength(script), starter));
  return code.trim();
}

import { minify as mangle } from 'terser';
import { minify as squeeze } from 'uglify-js';
import { toBookmarkletUrl } from '../bookmarklet/url.ts';
import { bundleScript } from './bundle.ts';
import { noticesIn } from './notices.ts';
import { PRIVATE_NAMES } from './private-names.ts';

/** The URL is close to its limit, and each minifier finds a thousand or more characters that the others miss. */
export async function buildBookmarklet(): Promise<string> {
  const regex = RegExp(`^(${PRIVATE_NAMES.join('|')})$`);
  const script = await bundleScript('bookmarklet/index.ts');
  const mangled = await mangle(script, {
    ecma: 2020,
    compress: { passes: 3, unsafe_arrows: true },
    mangle: { properties: { builtins: true, regex } },
  });
  // Not `hoist_funs`: it lifts functions out of the blocks whose variables they use.
  const { code, error } = squeeze(mangled.code as string, {
    module: false,
    compress: { passes: 3 },
    output: { ascii_only: true },
  });
  if (error) throw error;
  // Notices go last: after `javascript:/` the browser would take the code for a path, and rewrite it.
  return toBookmarkletUrl(code + noticesIn(script).join(''));
}

/** For the compact edition. docs/performance.md says how much each step saves. */

import { minify as terser } from 'terser';
import { minify as uglify } from 'uglify-js';
import { privateNames } from './private-names.ts';

function withUglify(script: string): string {
  // Not `hoist_funs`: it lifts functions out of the blocks whose variables they use.
  const { code, error } = uglify(script, {
    module: false,
    compress: { passes: 3, keep_fargs: false },
  });
  if (error) throw error;
  return code;
}

/** Terser never shortens a DOM name. These are safe to, since the compact edition uses none of the APIs that have them. */
const OURS_TOO =
  /^(page|rows|draw|collections|mark|port|count|store|refresh|session|shape|load|line|release|isError|drop|discard|position|sample|model|slot|touched|subscribe|badge|hint|controls)$/;

async function withTerser(
  script: string,
  names: string[],
  { builtins = false } = {},
): Promise<string> {
  const { code = '' } = await terser(script, {
    ecma: 2020,
    compress: { passes: 3, unsafe_arrows: true },
    mangle: { properties: { builtins, regex: RegExp(`^(${names.join('|')})$`) } },
  });
  return code;
}

export async function minifyForLength(script: string): Promise<string> {
  const names = privateNames(script);
  const oursToo = names.filter((name) => OURS_TOO.test(name));
  const shortened = await withTerser(withUglify(script), names);
  return withUglify(await withTerser(shortened, oursToo, { builtins: true }));
}

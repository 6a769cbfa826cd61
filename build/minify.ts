/** For the compact edition. docs/performance.md says how much each step saves. */

import { minify as terser } from 'terser';
import { minify as uglify } from 'uglify-js';
import { privateNames } from './private-names.ts';

function withUglify(script: string): string {
  // Not `hoist_funs`: it lifts functions out of the blocks whose variables they use.
  const { code, error } = uglify(script, { module: false, compress: { passes: 3 } });
  if (error) throw error;
  return code;
}

async function withTerser(script: string): Promise<string> {
  const { code = '' } = await terser(script, {
    ecma: 2020,
    compress: { passes: 3, unsafe_arrows: true },
    mangle: { properties: { regex: RegExp(`^(${privateNames(script).join('|')})$`) } },
  });
  return code;
}

export const forLength = async (script: string): Promise<string> => withTerser(withUglify(script));

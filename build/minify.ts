/** For the files with a budget. docs/performance.md says how much each step saves. */
import { minify as terser } from 'terser';
import { type CompressOptions, minify as uglify } from 'uglify-js';
import { toArrows } from './to-arrows.ts';

function withUglify(script: string, options?: CompressOptions): string {
  // Not `hoist_funs`: it lifts functions out of the blocks whose variables they use.
  const { code, error } = uglify(script, { module: false, compress: { passes: 3, ...options } });
  if (error) throw error;
  return code;
}

async function withTerser(script: string): Promise<string> {
  const { code } = await terser(script, {
    ecma: 2020,
    compress: { passes: 3, unsafe_arrows: true },
  });
  return code as string;
}

export const forLength = async (script: string): Promise<string> =>
  withTerser(toArrows(withUglify(script)));

export const forGzip = async (script: string): Promise<string> =>
  withUglify(toArrows(await withTerser(script)), { inline: 1 });

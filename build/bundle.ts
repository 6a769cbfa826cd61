import { minify } from 'terser';
import { build, type InlineConfig, type Rolldown } from 'vite';
import pkg from '../package.json' with { type: 'json' };
import { packedStyles } from './packed-styles.ts';

export const COMMON = {
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  define: { FLAGLET_VERSION: JSON.stringify(pkg.version) },
  oxc: { jsx: { development: false } },
} satisfies InlineConfig;

/**
 * One self-contained, minified script. It declares the entry's exports, if any, as `flaglet`.
 * The two minifiers each find what the other misses.
 */
export async function bundleScript(entry: string, privateNames: string[] = []): Promise<string> {
  const [result] = (await build({
    ...COMMON,
    plugins: [packedStyles()],
    build: {
      write: false,
      target: 'esnext',
      lib: { entry, formats: ['iife'], name: 'flaglet' },
      rolldownOptions: { output: { strict: true } },
    },
  })) as [Rolldown.RolldownOutput];
  const { code } = await minify(result.output[0].code, {
    ecma: 2020,
    compress: { passes: 3, unsafe_arrows: true },
    mangle: { properties: { builtins: true, regex: RegExp(`^(${privateNames.join('|')})$`) } },
    format: { ascii_only: true, comments: false },
  });
  return code as string;
}

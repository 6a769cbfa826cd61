import { build, type InlineConfig, type Rolldown } from 'vite';
import pkg from '../package.json' with { type: 'json' };
import { builtIns } from './built-ins.ts';
import { noticeComments } from './notices.ts';

export const COMMON = {
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  define: { FLAGLET_VERSION: JSON.stringify(pkg.version) },
  oxc: { jsx: { development: false } },
} satisfies InlineConfig;

/**
 * One minified script. It declares the entry's exports, if any, as `flaglet`,
 * and reads `external` imports from the `flaglet` that an earlier script declared.
 */
export async function bundleScript(
  entry: string,
  external?: RegExp,
  mode?: string,
): Promise<string> {
  const [result] = (await build({
    ...COMMON,
    mode,
    plugins: [noticeComments(), builtIns()],
    build: {
      write: false,
      target: 'esnext',
      lib: { entry, formats: ['iife'], name: 'flaglet' },
      rolldownOptions: {
        external,
        output: { strict: true, generatedCode: { symbols: false }, globals: () => 'flaglet' },
      },
    },
  })) as [Rolldown.RolldownOutput];
  return result.output[0].code;
}

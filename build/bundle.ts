import { build, type InlineConfig, type Rolldown } from 'vite';
import pkg from '../package.json' with { type: 'json' };
import { noticeComments } from './notices.ts';

export const COMMON = {
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  define: { FLAGLET_VERSION: JSON.stringify(pkg.version) },
  oxc: { jsx: { development: false } },
} satisfies InlineConfig;

/** One self-contained, minified script. It declares the entry's exports, if any, as `flaglet`. */
export async function bundleScript(entry: string): Promise<string> {
  const [result] = (await build({
    ...COMMON,
    plugins: [noticeComments()],
    build: {
      write: false,
      target: 'esnext',
      lib: { entry, formats: ['iife'], name: 'flaglet' },
      rolldownOptions: { output: { strict: true } },
    },
  })) as [Rolldown.RolldownOutput];
  return result.output[0].code;
}

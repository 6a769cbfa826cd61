import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import { isMap } from '../formats/json.ts';
import { FILE, frameworkOf, tagWarning } from './frameworks.ts';

interface Options {
  /** The modes whose builds get the overlay. The dev server always does. */
  modes?: readonly string[];
  /** False where the app writes the script's tag itself. The plugin then supplies only the file. */
  tag?: boolean;
}

const COMMENT_OR_BASE = /<!--.*?-->|<base\s[^>]*>/gis;

/** The roots of the projects that have been warned. A framework may run Vite several times for one build. */
const warned = new Set<string>();

function checkOptions(options: unknown): void {
  const example = "flaglet({ modes: ['staging'] })";
  if (!isMap(options)) throw TypeError(`The options are not an object, as in ${example}.`);
  const { modes = [], tag = true, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw TypeError(`There is no option "${unknown}". Write ${example}.`);
  if (!Array.isArray(modes)) throw TypeError(`The modes are not a list, as in ${example}.`);
  if (typeof tag !== 'boolean') throw TypeError('The option "tag" is neither true nor false.');
}

function hasHtml({ root, build }: ResolvedConfig): boolean {
  const inputs = JSON.stringify(build.rollupOptions.input ?? '');
  return inputs.includes('.html"') || existsSync(join(root, 'index.html'));
}

/** Makes Flaglet's overlay the first script of each page. */
export function flaglet(options: Options = {}): { name: string } {
  checkOptions(options);
  const { modes = [], tag = true } = options;
  let config: ResolvedConfig;

  function warnIfNoTag(): void {
    const framework = frameworkOf(config);
    if (!tag || warned.has(config.root) || (!framework && hasHtml(config))) return;
    warned.add(config.root);
    config.logger.warn(tagWarning(framework, config.base));
  }

  const plugin: Plugin = {
    name: 'flaglet',
    apply: (_config, { command, mode }) => command === 'serve' || modes.includes(mode),
    configResolved(resolved) {
      config = resolved;
    },
    configureServer({ middlewares }) {
      middlewares.use(config.base + FILE, (_request, response) => {
        response.setHeader('content-type', 'text/javascript; charset=utf-8');
        response.end(FLAGLET_OVERLAY);
      });
      // Vitest runs the dev server too, and serves no page.
      if (config.mode !== 'test') warnIfNoTag();
    },
    generateBundle() {
      // From Vite 6 on, one plugin may serve the builds for the browser and for the server.
      const { lib, ssr, assetsDir } = (this.environment?.config ?? config).build;
      const framework = frameworkOf(config);
      if (lib || (ssr && !framework?.publishesServerAssets)) return;
      const fileName = framework?.publishesOnlyAssets
        ? `${assetsDir}/${FILE}`.replace('//', '/')
        : FILE;
      this.emitFile({ type: 'asset', fileName, source: FLAGLET_OVERLAY });
      warnIfNoTag();
    },
    transformIndexHtml: {
      // Run last, so that this tag is prepended ahead of Vite's own.
      order: 'post',
      handler(html, { path }) {
        if (!tag) return undefined;
        const isRelative = config.base.startsWith('.') || !config.base;
        const toRoot = '../'.repeat(path.split('/').length - 2) || './';
        const src = (isRelative ? toRoot : config.base) + FILE;
        // Above `<base href>`, a relative address would start from a deep link's folder.
        const base = [...html.matchAll(COMMENT_OR_BASE)].find(([text]) => text[1] !== '!');
        if (!isRelative || !base)
          return [{ tag: 'script', attrs: { src, charset: 'utf-8' }, injectTo: 'head-prepend' }];
        const end = base.index + base[0].length;
        return `${html.slice(0, end)}<script src="${src}" charset="utf-8"></script>${html.slice(end)}`;
      },
    },
  };
  return plugin;
}

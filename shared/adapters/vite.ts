import type { Plugin } from 'vite';

const FILE = 'flaglet-overlay.js';

interface Options {
  /** The modes whose builds get the overlay. The dev server always does. */
  modes?: readonly string[];
}

/** Makes Flaglet's overlay the first script of each page. */
export function flaglet({ modes = [] }: Options = {}): { name: string } {
  if (!Array.isArray(modes))
    throw TypeError("The modes are not a list, as in { modes: ['staging'] }.");
  let base = '/';
  let isForServer = false;

  const plugin: Plugin = {
    name: 'flaglet',
    apply: (_config, { command, mode }) => command === 'serve' || modes.includes(mode),
    configResolved(config) {
      base = config.base;
      isForServer = !!config.build.ssr;
    },
    configureServer({ middlewares }) {
      middlewares.use(base + FILE, (_request, response) => {
        response.setHeader('content-type', 'text/javascript; charset=utf-8');
        response.end(FLAGLET_OVERLAY);
      });
    },
    generateBundle() {
      if (!isForServer) this.emitFile({ type: 'asset', fileName: FILE, source: FLAGLET_OVERLAY });
    },
    transformIndexHtml: {
      // After Vite's own tags, so that this one goes before them.
      order: 'post',
      handler(_html, { path }) {
        const toRoot = '../'.repeat(path.split('/').length - 2) || './';
        const src = (base.startsWith('.') || !base ? toRoot : base) + FILE;
        return [{ tag: 'script', attrs: { src, charset: 'utf-8' }, injectTo: 'head-prepend' }];
      },
    },
  };
  return plugin;
}

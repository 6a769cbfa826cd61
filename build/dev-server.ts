import { resolve } from 'node:path';
import { createServer, type Plugin } from 'vite';
import { bundleScript, COMMON } from './bundle.ts';

/** Gives each sample the hook as its first script, and the full edition straight from the source. */
function withFlaglet(): Plugin {
  let hook: Promise<string> | undefined;
  return {
    name: 'with-flaglet',
    configureServer({ middlewares, watcher }) {
      watcher.on('change', () => {
        hook = undefined;
      });
      middlewares.use('/early.js', (_request, response, fail) => {
        hook ??= bundleScript('shared/early/index.ts');
        hook.then((code) => response.setHeader('content-type', 'text/javascript').end(code), fail);
      });
    },
    transformIndexHtml: () => [
      { tag: 'script', attrs: { src: '/early.js' }, injectTo: 'head-prepend' },
      {
        tag: 'script',
        attrs: { type: 'module', src: `/@fs${resolve('bookmarklet/full.ts')}` },
        injectTo: 'body',
      },
    ],
  };
}

export async function serveSamples(): Promise<void> {
  const server = await createServer({
    ...COMMON,
    logLevel: 'info',
    root: 'dev',
    appType: 'mpa',
    plugins: [withFlaglet()],
    // Vite would find these only once a page has asked for them, and then load it again.
    optimizeDeps: { include: ['preact', 'preact/hooks'] },
    server: { host: '127.0.0.1' },
  });
  await server.listen();
  server.printUrls();
}

import { once } from 'node:events';
import { createServer } from 'node:http';
import { CookieJar, JSDOM, VirtualConsole } from 'jsdom';
import { onTestFinished, vi } from 'vitest';
import { ALL_GUARDS } from '../early/guards.ts';
import { installHook } from '../early/install.ts';
import { sessionOn } from './open-session.js';

/** What jsdom lacks, and Node has. */
const FROM_NODE = {
  Request,
  Response,
  Headers,
  Blob,
  ReadableStream,
  TextDecoder,
  TextEncoder,
};

/** A loopback server. A route is a handler, or else the JSON that it answers with. */
export async function serveRoutes(routes) {
  const server = createServer((request, response) => {
    const route = routes[request.url.split('?')[0]];
    if (route instanceof Function) route(request, response);
    else response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(route));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** A site in jsdom, whose cookies and localStorage last from one load to the next. */
export function domSite(origin = 'http://shop.test') {
  const cookieJar = new CookieJar();
  let last;
  return {
    setCookie: (text, path = '/') => cookieJar.setCookieSync(text, origin + path),
    clearCookies: () => cookieJar.removeAllCookiesSync(),
    cookies: () => cookieJar.serializeSync().cookies,

    /** Gives the page's window, and the interface's model over it. */
    async load(path = '/', { html = '', hasHook = false } = {}) {
      last?.dispatchEvent(new last.Event('pagehide'));
      const entries = { ...last?.localStorage };
      last?.close();
      const { window: win } = new JSDOM(html, {
        url: origin + path,
        cookieJar,
        runScripts: 'dangerously',
        // jsdom cannot reload, and would say so.
        virtualConsole: new VirtualConsole(),
        beforeParse(window) {
          Object.assign(window, FROM_NODE);
          Object.assign(window.localStorage, entries);
          // The hook wraps the methods of `Response`, so each page has a class of its own.
          window.Response = class extends Response {};
          const own = Object.getOwnPropertyDescriptors(Response.prototype);
          Object.defineProperties(window.Response.prototype, own);
          window.fetch = async (url, init) =>
            Object.setPrototypeOf(
              await fetch(new URL(url, origin), init),
              window.Response.prototype,
            );
          window.performance.getEntriesByType = () => [];
          // In a browser, Flaglet's code and the page share these classes.
          for (const name of ['Event', 'CustomEvent', 'MutationObserver'])
            vi.stubGlobal(name, window[name]);
          if (hasHook) installHook(window, 'lasting', ALL_GUARDS);
        },
      });
      last = win;
      onTestFinished(() => win.close());
      if (win.document.readyState !== 'complete') await once(win, 'load');
      return sessionOn(win);
    },
  };
}

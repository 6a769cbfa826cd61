import { once } from 'node:events';
import { createServer } from 'node:http';

const usedPorts = new Set();

/** A server on a port of its own, and so an origin with empty storage. */
export async function startSite() {
  const routes = new Map();
  const requests = [];
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://site');
    requests.push(request.url);
    const route = routes.get(pathname);
    if (route) route(request, response);
    else response.writeHead(pathname === '/favicon.ico' ? 204 : 404).end();
  });
  do {
    server.close();
    await once(server.listen(0, '127.0.0.1'), 'listening');
  } while (usedPorts.has(server.address().port));
  usedPorts.add(server.address().port);
  const origin = `http://127.0.0.1:${server.address().port}`;

  function route(path, handler) {
    routes.set(path, handler);
    return origin + path;
  }
  const serve = (path, type, body, headers) =>
    route(path, (_request, response) => {
      response.writeHead(200, { 'content-type': `${type}; charset=utf-8`, ...headers }).end(body);
    });

  return {
    origin,
    requests,
    route,
    page: (html, { path = '/', headers } = {}) =>
      serve(path, 'text/html', `<!doctype html><html lang="en"><title>App</title>${html}`, headers),
    script: (path, code) => serve(path, 'text/javascript', code),
    json: (path, body, headers) => serve(path, 'application/json', JSON.stringify(body), headers),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

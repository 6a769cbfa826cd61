import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import type { Files } from './install-page.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.zip': 'application/zip',
};

/** Serves the files from memory on loopback, so no request can reach the disk. Gives the URL. */
export async function serve(files: Files, port: number): Promise<string> {
  const server = createServer(({ url = '/' }, response) => {
    const name = url.split('?')[0]?.slice(1) || 'index.html';
    const body = files.get(name);
    response.writeHead(body ? 200 : 404, {
      'content-type': (body && TYPES[extname(name)]) || 'text/plain',
    });
    response.end(body ?? 'Not found');
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text as readText } from 'node:stream/consumers';

const CORS = {
  'access-control-allow-methods': 'GET, POST, REPORT',
  'access-control-allow-credentials': 'true',
  'access-control-expose-headers': 'etag, last-modified, x-sse-support, cf-ray',
  'access-control-max-age': '600',
};

const printEvent = ([event, data]) =>
  `${event && `event: ${event}\n`}data: ${JSON.stringify(data)}\n\n`;

/** A vendor's service on a loopback origin of its own, as a case describes it. */
export async function startVendor({ answer, push, values, prefix = '' }) {
  const streams = new Set();
  const vendor = {
    rev: 1,
    // A whole second, as Last-Modified has it.
    time: Math.floor(Date.now() / 1000) * 1000,
    values: { promo: false, layout: 'grid', new_feature: 'basic', tick: 't1', ...values },
    /** Those of the answers that a case has. */
    statuses: [],
    isStreaming: () => streams.size > 0,
    send(events) {
      for (const stream of streams) stream.write(events.map(printEvent).join(''));
    },
    update() {
      vendor.rev += 1;
      vendor.time += 1000;
      vendor.values.tick = `t${vendor.rev}`;
      vendor.send(push?.(vendor) ?? []);
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };

  function reply(request, response, given) {
    const { json, text = JSON.stringify(json), type = 'application/json', events } = given;
    if (events) {
      response.writeHead(200, { 'content-type': 'text/event-stream' });
      response.write(`:\n\n${events.map(printEvent).join('')}`);
      streams.add(response.on('close', () => streams.delete(response)));
      return;
    }
    const hash = given.etag && createHash('sha1').update(text).digest('hex');
    const etag = hash && (given.etag === true ? `"${hash}"` : given.etag(hash));
    const isCurrent = etag && etag === (given.sentEtag ?? request.headers['if-none-match']);
    const status = isCurrent ? 304 : (given.status ?? 200);
    vendor.statuses.push(status);
    response.writeHead(status, { 'content-type': type, ...(etag && { etag }), ...given.headers });
    response.end(isCurrent ? undefined : text);
  }

  const server = createServer(async (request, response) => {
    const { method, headers } = request;
    const cors = {
      ...CORS,
      'access-control-allow-origin': headers.origin ?? '*',
      'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
      'cache-control': 'no-cache',
    };
    response.setHeaders(new Map(Object.entries(cors)));
    // A page that unloads leaves its request unfinished.
    const body = await readText(request).catch(() => undefined);
    if (body === undefined) return;
    if (vendor.isDown && method !== 'OPTIONS') {
      response.writeHead(503).end();
      return;
    }
    const { pathname, searchParams: query } = new URL(request.url, vendor.url);
    const path = pathname.slice(prefix.length);
    const given = method !== 'OPTIONS' && answer({ path, query, headers, body }, vendor);
    if (given) reply(request, response, given);
    else response.writeHead(200, { 'content-type': 'application/json' }).end('{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  vendor.url = `http://127.0.0.1:${server.address().port}${prefix}`;
  return vendor;
}

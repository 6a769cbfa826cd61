import { once } from 'node:events';
import * as http from 'node:http';
import * as http2 from 'node:http2';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import express from 'express';
import { withOverrides } from 'flaglet/server';
import { E2E, ROOT } from '../support/paths.js';
import { run } from '../support/process.js';
import { expect, test } from '../support/test.js';

const COOKIES = ['a=1', `flaglet=1.${encodeURIComponent('{"beta":true}')}`];

/** Answers with the flag as read from each form of the request. */
const answerWith = (formsOf) => (request, response) => {
  const read = (form) => {
    try {
      return withOverrides({ beta: false }, form, { enabled: true }).beta;
    } catch (error) {
      return error.message;
    }
  };
  response.end(JSON.stringify(formsOf(request).map(read)));
};

async function askByHttp1(url, headers) {
  const [response] = await once(http.get(url, { headers, agent: false }), 'response');
  return text(response);
}

async function askByHttp2(url, headers) {
  const session = http2.connect(url);
  return text(session.request(headers)).finally(() => session.close());
}

const answerHttp1 = answerWith((request) => [request, request.headers, request.headersDistinct]);
const answerHttp2 = answerWith((request) => [request, request.headers, request.headers.cookie]);

for (const [name, createServer, ask] of [
  ['node:http', () => http.createServer(answerHttp1), askByHttp1],
  ['node:http2', () => http2.createServer(answerHttp2), askByHttp2],
  ['Express', () => http.createServer(express().get('/', answerHttp1)), askByHttp1],
]) {
  test(`withOverrides reads a request of ${name}, and its headers`, async () => {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const url = `http://127.0.0.1:${server.address().port}`;
    try {
      for (const [headers, beta] of [
        [{ cookie: COOKIES }, true],
        [{ cookie: COOKIES, get: 'x', headers: 'x' }, true],
        [{ cookie: 'a=1' }, false],
        [{}, false],
      ]) {
        expect(JSON.parse(await ask(url, headers))).toEqual([beta, beta, beta]);
      }
    } finally {
      server.close();
    }
  });
}

test('TypeScript takes those requests too', async () => {
  const args = ['--ignoreConfig', '--strict', '--module', 'node16', '--noEmit', '--skipLibCheck'];
  const { stdout } = await run(
    join(ROOT, 'node_modules/.bin/tsc'),
    ['apps/typed-servers.ts', '--types', 'node', ...args],
    { cwd: E2E },
  ).catch((failure) => failure);
  expect(stdout).toBe('');
});

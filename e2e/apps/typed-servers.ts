// A user's servers. They must compile against every later release.
import * as http from 'node:http';
import * as http2 from 'node:http2';
import express from 'express';
import { withOverrides } from 'flaglet/server';

const flags = { beta: false };
const options = { enabled: true };

http.createServer((request) => {
  withOverrides(flags, request, options).beta satisfies boolean;
  withOverrides(flags, request.headers, options);
  withOverrides(flags, request.headersDistinct, options);
  withOverrides(flags, request.headers.cookie, options);
});

http2.createServer((request) => {
  withOverrides(flags, request, options);
  withOverrides(flags, request.headers, options);
});

express().get('/', (request, response) => {
  response.json(withOverrides(flags, request, options));
});

withOverrides(flags, new Request('https://shop.test'), options);
// @ts-expect-error: not awaited
withOverrides(flags, Promise.resolve(new Headers()), options);

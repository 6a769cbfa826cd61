// For every transport, what Flaglet rewrites decodes to the same data, but for the flag.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editCookies, parseCookies } from '../../formats/cookies.ts';
import { SEEDED } from '../../testing/shapes.js';
import { patchText, URL_ENCODED, VALID_JSON } from '../text.ts';
import { rewriteStream } from './body-stream.ts';
import { rewriteBytes } from './bytes.ts';
import { editBody } from './request-body.ts';

const json = JSON.stringify;
const OVERRIDES = [{ path: ['features', 'promo'], value: 'true', container: 'map' }];
const flip = (text) => (text[0] === '{' ? patchText(text, OVERRIDES, VALID_JSON).text : text);
const INTERCEPTOR = { rewrite: ({ isTooLate }, own) => (isTooLate ? own : flip(own)) };

const awkward = fc.string({ unit: fc.constantFrom(...'a +%&=;,"\\ö€😀\n2B') });
const other = fc.dictionary(awkward, fc.oneof(awkward, fc.integer(), fc.array(awkward)));
const settings = (rest, promo) => ({ before: rest, features: { promo }, after: rest });

const formOf = (text, note) => new URLSearchParams({ note, settings: text });
const fromForm = (body) => Object.fromEntries(new URLSearchParams(body));
const spaced = (text) => encodeURIComponent(text).replaceAll('%20', '+');

function multipart(text, note) {
  const data = new FormData();
  for (const field of formOf(text, note)) data.append(...field);
  return data;
}

/** Each makes a body of JSON and another field, and reads one as a server would. */
const REQUESTS = {
  text: [String, String],
  bytes: [(text) => Buffer.from(text), (body) => `${Buffer.from(body)}`],
  'a form as text': [(...fields) => `${formOf(...fields)}`, fromForm],
  'a form with %20': [(...fields) => `${formOf(...fields)}`.replaceAll('+', '%20'), fromForm],
  'a form as bytes': [
    (...fields) => Buffer.from(`${formOf(...fields)}`),
    (body) => fromForm(`${Buffer.from(body)}`),
  ],
  URLSearchParams: [formOf, fromForm],
  FormData: [multipart, Object.fromEntries],
};

test.each(Object.entries(REQUESTS))('a request of %s', (_name, [make, read]) =>
  fc.assert(
    fc.property(other, awkward, (rest, note) => {
      const [own, flipped] = [false, true].map((promo) => make(json(settings(rest, promo)), note));
      expect(read(editBody(own, flip, globalThis))).toEqual(read(flipped));
    }),
    SEEDED,
  ),
);

async function throughStream(bytes, size) {
  const source = new ReadableStream({
    start(controller) {
      for (let at = 0; at < bytes.length; at += size)
        controller.enqueue(Uint8Array.from(bytes.subarray(at, at + size)));
      controller.close();
    },
  });
  const stream = rewriteStream(globalThis, globalThis, {
    source: () => source,
    rewrite: (own) => rewriteBytes(globalThis, own, INTERCEPTOR, {}),
    patience: 60_000,
  });
  return new Response(stream).arrayBuffer();
}

test.each([
  ['bytes', (bytes) => rewriteBytes(globalThis, bytes, INTERCEPTOR, {}) ?? bytes],
  ['a stream', throughStream],
])('a response as %s, which stays whole unless it is UTF-8', (_name, pass) =>
  fc.assert(
    fc.asyncProperty(
      other,
      fc.constantFrom('', '\ufeff'),
      fc.integer({ min: 1, max: 40 }),
      async (rest, mark, size) => {
        const [own, flipped] = [false, true].map((promo) =>
          Buffer.from(mark + json(settings(rest, promo))),
        );
        expect(Buffer.from(await pass(own, size))).toEqual(flipped);
        const latin = Buffer.from(json({ city: 'Köln', features: { promo: false } }), 'latin1');
        expect(Buffer.from(await pass(latin, size))).toEqual(latin);
      },
    ),
    SEEDED,
  ),
);

test.each([
  Buffer.from('{"city":"Köln","features":{"promo":false}}', 'latin1'),
  `settings=${spaced('{"city":"K_ln","features":{"promo":false}}').replace('_', '%F6')}`,
  'settings={"email":"a+b","features":{"promo":false}}',
])('a request that would not come back as it was stays: %s', (body) => {
  expect(editBody(body, flip, globalThis)).toBe(body);
});

test.each([
  ['encodeURIComponent', encodeURIComponent],
  ['PHP', spaced],
])('a cookie from %s, among others', (_name, encode) =>
  fc.assert(
    fc.property(other, (rest) => {
      const [own, flipped] = [false, true].map((promo) => encode(json(settings(rest, promo))));
      const headerWith = (value) => `team flags=${own}; nameless; flags=${value}; a=flags=${own}`;
      const edited = editCookies(headerWith(own), ({ name, value }) =>
        name === 'flags' ? patchText(value, OVERRIDES, URL_ENCODED).text : value,
      );
      expect(edited).toBe(headerWith(flipped));
      expect(parseCookies(edited).map(({ name }) => name)).toEqual(['team flags', 'flags', 'a']);
    }),
    SEEDED,
  ),
);

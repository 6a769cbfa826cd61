import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_CHARACTERS } from '../../formats/limits.ts';
import { SEEDED } from '../../testing/shapes.js';
import { JsonSplitter } from './json-splitter.ts';

const textOf = ({ chunks }) => Buffer.concat(chunks).toString();
const push = (splitter, text) => splitter.push(new TextEncoder().encode(text));

test('however a stream is cut, it gives each document whole and loses no byte', () => {
  const document = fc
    .array(fc.jsonValue({ stringUnit: 'binary' }))
    .map((one) => JSON.stringify(one));
  fc.assert(
    fc.property(fc.array(document), fc.integer({ min: 1, max: 20 }), (documents, size) => {
      const bytes = new TextEncoder().encode(documents.map((one) => `${one}\n`).join(''));
      const splitter = new JsonSplitter();
      const pieces = [];
      for (let at = 0; at < bytes.length; at += size)
        pieces.push(...splitter.push(bytes.slice(at, at + size)));
      expect(pieces.filter(({ isJson }) => isJson).map(textOf)).toEqual(documents);
      expect(pieces.map(textOf).join('')).toBe(Buffer.from(bytes).toString());
    }),
    SEEDED,
  );
});

test('what is not JSON is never held', () => {
  const splitter = new JsonSplitter();
  expect(push(splitter, 'data: {"a":').map(textOf)).toEqual(['data: {"a":']);
  expect(push(splitter, '{').map(textOf)).toEqual(['{']);
});

test('a document over the limit passes whole, and is known to be too large', () => {
  const splitter = new JsonSplitter();
  expect(push(splitter, '["')).toEqual([]);
  expect(splitter.isOverLimit).toBe(false);
  const pieces = push(splitter, `${'x'.repeat(MAX_CHARACTERS)}"]`);
  expect(pieces.map((piece) => [piece.isJson, textOf(piece).length])).toEqual([
    [false, MAX_CHARACTERS + 4],
  ]);
  expect(splitter.isOverLimit).toBe(true);
});

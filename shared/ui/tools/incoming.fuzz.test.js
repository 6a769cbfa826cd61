// Whatever a file or a link holds, Flaglet finishes, and says what is wrong in its own words.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openSession } from '../../testing/open-session.js';
import { SEEDED } from '../../testing/shapes.js';
import { stageImport } from './import/any-file.ts';
import { receiveLinks } from './share/receive-link.ts';

const RUNS = { ...SEEDED, numRuns: 500 };

const REFUSAL =
  /^(Line \d+ is (not valid JSON|nested too deeply|not UTF-8)|There are no flags|The (file|link) is (damaged|from a newer))/;
const REPORT = /^[\d,]+ changes? from the (import|link) staged for review\./;
/** Errors about one flag are caught and quoted, so the engine's are known by their words. */
const ENGINE_WORDS = /Cannot |is not (a function|iterable|defined)|call stack|Invalid |Unexpected /;

function openShop() {
  const entries = { flags: '[{"name":"promo","active":false}]', toggles: 'dark=1,chat=0' };
  const __ENV = { MOTTO: 'hi', PORT: 80, STEPS: [1], cart: { on: false }, FEATURES: 'a1,b2' };
  return openSession(entries, { __ENV });
}

async function afterImport(input) {
  const { session } = await openShop();
  await session.act(() =>
    stageImport(session, typeof input === 'string' ? input : new TextDecoder().decode(input)),
  );
  return session;
}

async function afterLink(payload) {
  const { win, session } = await openShop();
  receiveLinks(session);
  win.location.href += `#?flaglet=${payload}`;
  await session.page.refresh();
  return session;
}

function expectOwnWords({ message, isError, edits }) {
  expect(message).toMatch(isError ? REFUSAL : REPORT);
  expect(message).not.toMatch(ENGINE_WORDS);
  if (isError) expect(edits.staged.size).toBe(0);
}

const toPayload = (text) => Buffer.from(text).toString('base64url');

async function checkFileAndLink(text) {
  expectOwnWords(await afterImport(text));
  expectOwnWords(await afterLink(toPayload(text)));
}

const oneOf = (...values) => fc.constantFrom(...values);
const word = oneOf(
  ...'promo active name value enabled feature MOTTO PORT STEPS cart FEATURES a1 dark'.split(' '),
  ...['', 'toString', 'valueOf', '__proto__', 'constructor', 'length', 'true', '[1', '{}'],
);
const { anyValue } = fc.letrec((tie) => ({
  anyValue: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(word, oneOf(null, true, 0, 1.5)),
    fc.array(tie('anyValue'), { maxLength: 3 }),
    fc.dictionary(word, tie('anyValue'), { maxKeys: 3 }),
  ),
}));
const mostly = (likely) => fc.oneof({ arbitrary: likely, weight: 4 }, anyValue);

const override = fc.record(
  {
    source: mostly(oneOf('window:__ENV', 'localStorage:flags', 'localStorage:toggles', 'x')),
    path: mostly(fc.array(word, { maxLength: 2 })),
    value: anyValue,
    json: mostly(anyValue.map((value) => JSON.stringify(value))),
    parent: mostly(oneOf('{}')),
  },
  { requiredKeys: ['source', 'path'] },
);
const oddExport = fc.record({
  format: oneOf('flaglet'),
  version: mostly(oneOf(1)),
  overrides: mostly(fc.array(mostly(override), { maxLength: 3 })),
});

const VALID_FILES = [
  '# note\nexport promo=1\nMOTTO="a\nb" # c\nFEATURES=a1,c3\nSTEPS=[2]\nPORT: 81\n',
  '```json\n// note\n{"promo": {"enabled": true}, /* x */ "STEPS": [2,], "MOTTO": "a\\"b",}\n```',
  '[{"name":"promo","active":true},{"key":"PORT","value":1e3}]',
  '{"format":"flaglet","version":1,"overrides":[{"source":"window:__ENV","path":["STEPS"],"json":"[2]"}]}',
];
const insertion = oneOf('', ...'"\'`\\#=:,{}[]/*\n\r \0\ud800\u2028', '/*', '*/', '//', 'null');

/** One of the texts, with a few stretches replaced. */
const mutated = (texts) =>
  fc
    .tuple(oneOf(...texts), fc.array(fc.tuple(fc.nat(200), fc.nat(4), insertion), { maxLength: 3 }))
    .map(([original, splices]) =>
      splices.reduce((text, [position, length, inserted]) => {
        const start = position % text.length;
        return text.slice(0, start) + inserted + text.slice(start + length);
      }, original),
    );

test.each([
  ['mutated files', mutated(VALID_FILES)],
  ['any JSON', anyValue.map((value) => JSON.stringify(value))],
  ['exports with odd fields', oddExport.map((value) => JSON.stringify(value))],
])('%s', (_kind, texts) => fc.assert(fc.asyncProperty(texts, checkFileAndLink), RUNS));

test('any bytes', () =>
  fc.assert(
    fc.asyncProperty(fc.uint8Array(), async (bytes) => expectOwnWords(await afterImport(bytes))),
    RUNS,
  ));

test('mutated links', () =>
  fc.assert(
    fc.asyncProperty(mutated(VALID_FILES.map(toPayload)), async (payload) =>
      expectOwnWords(await afterLink(payload)),
    ),
    RUNS,
  ));

describe.each([
  ['lists', `${'['.repeat(50_000)}${']'.repeat(50_000)}`],
  ['objects', `${'{"feature":'.repeat(50_000)}1${'}'.repeat(50_000)}`],
])('deep %s', (_kind, deep) => {
  const exportWith = (fields) =>
    `{"format":"flaglet","version":1,"overrides":[{"source":"window:__ENV","path":["STEPS"],${fields}}]}`;
  test.each([
    ['alone', deep],
    ['in a .env value', `STEPS=${deep}\nFEATURES=${deep}`],
    ['as a version', `{"format":"flaglet","version":${deep}}`],
    ['as a value', exportWith(`"value":${deep}`)],
    ['as JSON text', exportWith(`"json":${JSON.stringify(deep)}`)],
  ])('%s', (_where, text) => checkFileAndLink(text));
});

// At this size, a reader that went back over its text would not finish.
const many = (text) => text.repeat(Math.ceil(300_000 / text.length));

test.each([
  ['spaces in a line', `A${many(' ')}b\nMOTTO=a${many(' ')}b\nexport${many(' ')}`],
  ['blank lines', `A${many('\n')}MOTTO=${many('\n')}x`],
  ['open quotes', many('A="\\" \nB=\'\n')],
  ['escaped quotes', `MOTTO="${many('\\" ')}x`],
  ['quotes between line separators', `MOTTO=a${many('\u2028"x')}`],
  ['odd names between line separators', many('é=1\u2028')],
  ['open comments', `{${many('/* ')}`],
  ['comments', `{${many('/**/\n')}"promo":true}`],
  ['escapes in a key', `{"${many('\\\\')}":1}`],
  ['keys under a long name', `{"${many('x')}":{${many('"a":1,')}}}`],
  ['odd records', `[${many('1,\n')}]`],
  ['fences', `\`\`\`\n${many('``` ')}x`],
  ['slashes in a member', `FEATURES="${many('/')}\nx"`],
  ['members', `FEATURES=${Array.from({ length: 30_000 }, (_, index) => `m${index}`)}`],
])('a file full of %s', async (_kind, text) => expectOwnWords(await afterImport(text)));

import { expect, test } from 'vitest';
import { decodeFile } from '../../formats/import/decode.ts';
import { openSession } from '../../testing/open-session.js';
import { stageImport } from './import.ts';

async function importText(text) {
  const flags = '[{"name":"promo","active":false},{"name":"twin","active":true}]';
  const __ENV = {
    DARK: 'OFF',
    MOTTO: 'hi',
    PORT: 80,
    twin: true,
    cart: { coupons: false },
    FEATURES: 'a1,b2',
  };
  const { session, staged } = await openSession({ flags }, { __ENV });
  try {
    stageImport(session, text);
    return staged();
  } catch (error) {
    expect(staged()).toEqual({});
    return error.message;
  }
}

const CLEAN = { promo: 'true', DARK: '"ON"', MOTTO: '"a # b"', PORT: '12345678901234567' };

test.each([
  'promo=true\nDARK=1\nMOTTO="a # b"\nPORT=12345678901234567',
  "\ufeff# note\r\n\r\n  export promo = yes  # why\r\nDARK='on'\r\nMOTTO=`a # b`\t\r\nPORT=12345678901234567\r\n",
  'promo=true\rDARK=TRUE\rMOTTO="a # b" # x\rPORT="12345678901234567"\r',
  '{"promo":true,"DARK":true,"MOTTO":"a # b","PORT":12345678901234567}',
  '// note\n{ "promo": {"enabled": true}, /* x */ "DARK": "1",\r\n "MOTTO": "a # b", "PORT": 12345678901234567, }',
  '[{"name":"promo","active":true},{"key":"DARK","enabled":true},{"name":"MOTTO","value":"a # b"},{"name":"PORT","value":12345678901234567}]',
])('reads %j', async (text) => expect(await importText(text)).toEqual(CLEAN));

test.each([
  ['```json\n{" promo ": true, "MOTTO": null}\n```', { promo: 'true', MOTTO: null }],
  ['MOTTO=a#b', { MOTTO: '"a#b"' }],
  ['MOTTO= # nothing', { MOTTO: '""' }],
  ['MOTTO="a\nb"', { MOTTO: '"a\\nb"' }],
  ['MOTTO=https://a.test/?b=c', { MOTTO: '"https://a.test/?b=c"' }],
  ['{"MOTTO":"// not a comment, }"}', { MOTTO: '"// not a comment, }"' }],
  ['{"cart":{"coupons":true}}', { 'cart.coupons': 'true' }],
  ['{"FEATURES":["b2","c3"]}', { a1: 'false', c3: 'true' }],
])('%j gives %j', async (text, expected) => expect(await importText(text)).toEqual(expected));

test.each([
  ['promo=1\n\noops', 'Line 3 is not NAME=value'],
  ['promo=1\nMOTTO="open', 'Line 2 is not NAME=value'],
  ['promo=1\nMOTTO=“curly”', 'Line 2 is not NAME=value'],
  ['MOTTO=#fff', 'Line 1 is not NAME=value'],
  ['promo=1\npromo=0', 'Line 2: promo has another value on line 1'],
  ['{"promo":true,\n"promo":false}', 'Line 2: promo has another value on line 1'],
  ['DARK=1\npromo=maybe', 'Line 2, promo: Enter true or false'],
  ['PORT=1,5', 'Line 1, PORT: Enter a number'],
  ['\ntwin=0', 'Line 2, twin: Several flags have this name'],
  ['{\n"promo": true\n"DARK": true\n}', 'Line 3 is not valid JSON'],
  ['{\n"promo": tru,\n"DARK": true\n}', 'Line 2 is not valid JSON'],
  ['[\n{"name":"promo","active":true},\n{"name":"Peru"}]', 'Line 3 is not a record'],
  ['{"format":"flaglet","version":2}', 'The file is from a newer Flaglet'],
  ['# nothing', 'There are no flags'],
])('%j is refused with “%s”', async (text, message) =>
  expect(await importText(text)).toContain(message),
);

test('decodes UTF-8 and UTF-16, marked or not, and refuses to guess a code page', () => {
  const text = 'MOTTO=größe';
  for (const marked of [text, `\ufeff${text}`]) {
    const little = Buffer.from(marked, 'utf16le');
    for (const bytes of [Buffer.from(marked), little, Buffer.from(little).swap16()]) {
      expect(decodeFile(bytes)).toBe(text);
    }
  }
  expect(() => decodeFile(Buffer.from(`A=1\n${text}`, 'latin1'))).toThrow('Line 2 is not UTF-8');
});

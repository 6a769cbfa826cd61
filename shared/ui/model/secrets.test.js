import { expect, test } from 'vitest';
import { withoutSecrets } from '../tools/share/address.ts';
import { isHarmless, isSecret } from './secrets.ts';

const LONG = 'a1b2c3d4e5f6a7b8c9d0';

test.each([
  ['API_KEY', 'x', true],
  ['api.key', 'x', true],
  ['db.password', 'x', true],
  ['stripe.key', LONG, true],
  ['SLACK_WEBHOOK_URL', '/x', true],
  ['ALERTS', 'https://hooks.slack.com/services/T0/B0/x', true],
  ['CHAT', 'https://discord.com/api/webhooks/1/x', true],
  ['DATABASE', 'postgres://ann:hunter2@db/shop', true],
  ['FEED', 'https://shop.test/feed?token=abc', true],
  ['list', [{ password: 'x' }], true],
  ['list', [{ key: LONG }], true],
  ['sort', { key: 'day' }, false],
  ['sort.key', 'day', false],
  ['DOCS', 'https://shop.test/docs?page=2', false],
  ['useToken', true, false],
  ['API_KEY', null, false],
  ['DB_PW', 'x', true],
  ['tokens.datadog', LONG, true],
  ['Authorization', 'x', true],
  ['HEADER', 'Bearer made-up-0123', true],
  ['headers', { Authorization: 'Basic YW5uOmh1bnRlcjI=' }, true],
  ['SESSION_ID', 'x', true],
  ['jsessionid', 'x', true],
  ['accesstoken', 'x', true],
  ['SECRET_KEY_BASE', 'x', true],
  ['PRIVATE_KEY', 'x', true],
  ['SMTP_PASS', 'x', true],
  ['STRIPE', 'sk_live_madeUp0123', true],
  ['USER', 'eyJhbGciOiJub25lIn0.eyJzdWIiOiJhIn0.', true],
  ['DB', 'Server=db;User Id=ann;Password=hunter2', true],
  ['BLOBS', 'AccountName=shop;AccountKey=bWFkZSB1cA==', true],
  ['CONNECTION_STRING', 'x', true],
  ['csrf', LONG, true],
  ['session', 'madeUpOfLettersAndNothingElse', true],
  ['HEADER', `bearer ${LONG}`, true],
  ['AUTH_HEADER', `Token ${LONG}`, true],
  ['MAPS', 'AIzaMadeUp0123', true],
  ['TOKEN_REFRESH_INTERVAL', '300', false],
  ['WEBHOOK_RETRIES', '3', false],
  ['JWT_ALGORITHM', 'RS256', false],
  ['PASSWORD_RESET_FLOW', 'v2', false],
  ['TOKEN_STORAGE', 'cookie', false],
  ['MAX_TOKENS', '10', false],
  ['AUTH_MODE', 'sso', false],
  ['hotkeys', 'ctrl+k', false],
  ['PRIVATE_BETA_GROUP', 'b', false],
  ['PASSWORD_MIN_LENGTH', 12, false],
  ['TOKEN_TTL', 3600, false],
  ['PASSWORD_RESET_URL', '/reset', false],
  ['SESSION_TIMEOUT', 30, false],
  ['sortKey', 'createdAtDescending', false],
  ['passThrough', 'all', false],
  ['monkey', LONG, false],
  ['PLAN', 'Basic plan for everyone', false],
])('%s = %j', (name, value, expected) => {
  const own = JSON.stringify(value);
  expect(isSecret({ name, own }, own)).toBe(expected);
  if (expected) expect(isHarmless({ name, path: [name] }, own)).toBe(false);
});

test.each([
  ['useToken', true],
  ['AUTH_ENABLED', 'off'],
  ['MAX_TOKENS', '25'],
  ['TOKEN_TTL', 86400000],
  ['API_KEY', null],
  ['layout', 'grid-v2'],
  ['MOTTO', 'Grüße aus Köln!'],
  ['RELEASE', '2026.12.1'],
  ['API_URL', 'https://d111111abcdef8.cdn.test:8443/api/v1?page=2'],
  ['steps', [1, { name: 'cart', isOpen: true }]],
])('%s = %j is shared unasked', (name, value) => {
  expect(isHarmless({ name, path: [name] }, JSON.stringify(value))).toBe(true);
});

test.each([
  ['datadog', 'plain', ['tokens', 'datadog']],
  ['keys.algolia', 'plain'],
  ['AUTH_HEADER', 'plain'],
  ['DB_PW', 4711],
  ['headers', [['Authorization', 'plain']]],
  ['state', JSON.stringify({ user: { password: 'plain' } })],
  ['monkey', LONG],
  ['bucket', 'madeUpOfLetters/AndMore/ThenSomeMoreOfThem'],
  ['accesskey', 'plain'],
  ['id', '550e8400-e29b-41d4-a716-446655440000'],
  ['card', 4111111111111111],
  ['FEED', `https://shop.test/feed/${LONG}`],
  ['FEED', 'https://shop.test/feed?key=plain'],
  ['note', 'Some words. '.repeat(10)],
])('%s = %j is not', (name, value, path = [name]) => {
  expect(isHarmless({ name, path }, JSON.stringify(value))).toBe(false);
});

test.each([
  ['/?access_token=a', '/'],
  ['/?a=1&access_token=a&b=2#/cart', '/?a=1&b=2#/cart'],
  ['/?a=1&apiKey=a#/cart?password=b', '/?a=1#/cart'],
  ['/#access_token=a', '/'],
  ['/?authorization=a&sessionid=b&max_tokens=5', '/?max_tokens=5'],
  ['/?h=Bearer%20made-up&a=1', '/?a=1'],
  ['/cart;jsessionid=a?page=2', '/cart?page=2'],
  [`/?code=${LONG}&X-Amz-Signature=${LONG}`, '/'],
  ['/?next=%2Fcart%3Ftoken%3Da', '/'],
  ['/?code=SPRING&key=day&#', '/?code=SPRING&key=day&#'],
])('the address %s is shared as %s', (given, shared) => {
  expect(withoutSecrets(`https://shop.test${given}`, () => {})).toBe(`https://shop.test${shared}`);
});

test('a password before the host is left out, and named', () => {
  const leftOut = [];
  expect(withoutSecrets('https://ann:x@shop.test/', (what) => leftOut.push(what))).toBe(
    'https://shop.test/',
  );
  expect(leftOut).toEqual(['the password in the address']);
});

import { readdirSync, readFileSync } from 'node:fs';
import { Server } from 'node:net';
import { join } from 'node:path';
import { parseAst, Visitor } from 'vite';
import { expect, test, vi } from 'vitest';
import manifest from '../manifest.json' with { type: 'json' };
import { serve } from '../site/serve.ts';

/** The titles in calls of `test` and `test.each(…)`, and the `id` of each case for the laws' harness. */
function titlesIn(code) {
  const titles = [];
  const add = (node) =>
    titles.push(node?.value ?? node?.quasis?.map(({ value }) => value.cooked).join(''));
  new Visitor({
    CallExpression({ callee, arguments: [first] }) {
      if ((callee.callee?.object ?? callee).name === 'test') add(first);
    },
    Property: ({ key, value }) => key.name === 'id' && add(value),
  }).visit(parseAst(code));
  return titles.filter((title) => typeof title === 'string');
}

const TITLES = ['build', 'shared', 'e2e/specs', 'e2e/laws']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((file) => file.endsWith('.js'))
  .flatMap((file) => titlesIn(readFileSync(file, 'utf8')));

test('a comment, other text or a skipped test is no test', () => {
  const code = `// test('one')
    log('two'); test.skip('three', run); test('four', run); test.each([])('five', run);`;
  expect(titlesIn(code)).toEqual(['four', 'five']);
});

test('each claim in docs/security.md names a test that is there', () => {
  const claims = readFileSync('docs/security.md', 'utf8')
    .match(/^\| Claim (.+\n)+/gm)
    .join('');
  const named = [...claims.matchAll(/^\|.+\| (.+?) +\|$/gm)]
    .map(([, name]) => name)
    .filter((name) => !/^(Test|-+)$/.test(name));
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((name) => !TITLES.some((title) => title.includes(name)))).toEqual([]);
});

test('the extension asks for these permissions and no others', () => {
  expect(manifest.permissions).toEqual(['scripting', 'storage', 'webNavigation']);
  expect(manifest.host_permissions).toEqual(['http://*/*', 'https://*/*']);
});

test('the install page listens on loopback only', async () => {
  const listen = vi.spyOn(Server.prototype, 'listen');
  await serve(new Map(), 0);
  const [server] = listen.mock.contexts;
  expect(server.address().address).toBe('127.0.0.1');
  server.close();
});

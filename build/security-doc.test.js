import { readdirSync, readFileSync } from 'node:fs';
import { Server } from 'node:net';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import manifest from '../manifest.json' with { type: 'json' };
import { serve } from '../site/serve.ts';

const TESTS = ['build', 'shared', 'e2e/specs', 'e2e/laws']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((file) => file.endsWith('.js'))
  .map((file) => readFileSync(file, 'utf8'))
  .join('\n');

test('each claim in docs/security.md names a test that is there', () => {
  const claims = readFileSync('docs/security.md', 'utf8')
    .match(/^\| Claim (.+\n)+/gm)
    .join('');
  const named = [...claims.matchAll(/^\|.+\| (.+?) +\|$/gm)]
    .map(([, name]) => name)
    .filter((name) => !/^(Test|-+)$/.test(name));
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((name) => !TESTS.includes(name))).toEqual([]);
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

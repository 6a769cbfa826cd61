import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { DIST, ROOT, readDist } from '../support/paths.js';
import { run, startServer } from '../support/process.js';
import { expect, test } from '../support/test.js';

const NOTICES = 'THIRD-PARTY-NOTICES.txt';

/** `mark` is text in the package's code that survives minifying, and that Flaglet's own lacks. */
const PACKAGES = [
  { name: 'preact', mark: 'dangerouslySetInnerHTML', notice: /preact .*Jason Miller, MIT/ },
  {
    name: 'webextension-polyfill',
    mark: 'This script should only be loaded in a browser extension',
    notice: /webextension-polyfill .*Mozilla, MPL-2\.0/,
  },
];

const licenceOf = (name) =>
  readFileSync(join(ROOT, 'node_modules', name, 'LICENSE'), 'utf8').trim();
const unzip = (name) => unzipSync(readFileSync(join(DIST, name)));

for (const { name, mark, notice } of PACKAGES) {
  test(`every built file that carries ${name} says so, with the licence beside it`, () => {
    const carriers = readdirSync(DIST, { recursive: true })
      .filter((file) => /\.(js|txt|html)$/.test(file))
      .filter((file) => readDist(file).includes(mark));
    expect(carriers.length).toBeGreaterThan(1);
    for (const file of carriers) {
      expect(
        readDist(file)
          .match(/\/\*!.*?\*\//g)
          ?.join(),
        file,
      ).toMatch(notice);
      const [product] = dirname(file).split(/[\\/]/);
      expect(readDist(join(product, NOTICES)), file).toContain(licenceOf(name));
    }
    for (const browser of ['chrome', 'firefox']) {
      const zipped = unzip(`flaglet-${browser}.zip`)[NOTICES];
      expect(Buffer.from(zipped).toString()).toContain(licenceOf(name));
    }
  });
}

test('the install page shows the licences in full', async ({ page }) => {
  const server = await startServer('node', [join(DIST, 'cli.js'), '-p', '0'], { ready: 'Ctrl+C' });
  await page.goto(server.url).finally(server.stop);
  await page.getByText('Third-party licences').click();
  for (const { name } of PACKAGES) {
    await expect(page.locator('details[open]')).toContainText(licenceOf(name));
  }
});

test('the source archive, built as its README says, gives the Firefox zip byte for byte', async () => {
  test.setTimeout(300_000);
  const cwd = await mkdtemp(join(tmpdir(), 'flaglet-source-'));
  try {
    for (const [name, body] of Object.entries(unzip('flaglet-source.zip'))) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), body);
    }
    const [, commands] = readFileSync(join(cwd, 'README.md'), 'utf8').match(/```sh\n([^`]+)```/);
    const env = { ...process.env, npm_config_prefer_offline: 'true', TZ: 'Pacific/Auckland' };
    await run('sh', ['-ec', commands], { cwd, env });
    const [rebuilt, built] = [join(cwd, 'dist'), DIST].map((dist) =>
      readFileSync(join(dist, 'flaglet-firefox.zip')),
    );
    expect(rebuilt.equals(built)).toBe(true);
  } finally {
    await rm(cwd, { recursive: true });
  }
});

import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

const BROWSERS = ['chrome', 'firefox'] as const;

export type Files = Map<string, string | Buffer>;

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** The install page's files by name. A team's page links to the extensions' zips instead of local folders. */
export async function loadInstallPage(dist: string, audience: 'local' | 'team'): Promise<Files> {
  const files: Files = new Map();
  for (const name of await readdir(join(dist, 'site'))) {
    files.set(name, await readFile(join(dist, 'site', name)));
  }
  files.set('overlay.js', await readFile(join(dist, 'overlay.js')));
  const readEscaped = async (name: string): Promise<string> =>
    escapeHtml(await readFile(join(dist, name), 'utf8'));
  const blanks: Record<string, string> = {
    version: FLAGLET_VERSION,
    compact: await readEscaped('bookmarklet.txt'),
    full: await readEscaped('bookmarklet-full.txt'),
    notices: await readEscaped('THIRD-PARTY-NOTICES.txt'),
  };
  for (const browser of BROWSERS) {
    const zip = `flaglet-${browser}.zip`;
    files.set(zip, await readFile(join(dist, zip)));
    blanks[browser] =
      audience === 'local'
        ? `<code>${escapeHtml(join(dist, browser))}</code>`
        : `the folder that you unpack from <a href="${zip}">${zip}</a>`;
  }
  const template = String(files.get('index.html'));
  return files.set(
    'index.html',
    template.replace(/\{\{(\w+)\}\}/g, (_, name) => blanks[name] ?? ''),
  );
}

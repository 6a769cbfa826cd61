import { printLink } from '../../shared/formats/stored/link.ts';
import { printExport } from '../../shared/formats/stored/portable.ts';
import { openSession } from '../../shared/testing/open-session.js';
import { stageImport } from '../../shared/ui/tools/import/any-file.ts';
import { receiveLinks } from '../../shared/ui/tools/share/receive-link.ts';

const namesUpTo = (count) => Array.from({ length: count }, (_, index) => `flag-${index}`);
const mapOf = (names, value) => Object.fromEntries(names.map((name) => [name, value]));
const settingsAt = (paths) =>
  paths.map((path) => ({ source: 'window:__ENV', path, value: 'true', parent: '{}' }));

/** Each gives the page's config, and the text or link to stage on it. */
export const CASES = {
  '.env lines': (names) => ({
    config: mapOf(names, false),
    text: names.map((name) => `${name}=true`).join('\n'),
  }),
  'JSON keys': (names) => ({
    config: mapOf(names, false),
    text: JSON.stringify(mapOf(names, true), null, 2),
  }),
  'list members': (names) => ({
    config: { FEATURES: names.join() },
    text: `FEATURES=${names.map((name) => `new-${name}`)}`,
  }),
  'exported new flags, a group each': (names) => ({
    config: mapOf(names, { old: false }),
    text: printExport(settingsAt(names.map((name) => [name, 'new']))),
  }),
  'overrides in a link': (names) => ({
    config: mapOf(names, false),
    link: printLink('/', settingsAt(names.map((name) => [name]))),
  }),
  'lines with an open quote': (names) => ({ text: 'A="open\n'.repeat(names.length) }),
  'runs of 50 spaces in a line': (names) => ({ text: `A=a${' '.repeat(50 * names.length)}b` }),
  'runs of 50 open comments': (names) => ({ text: `{${'/* '.repeat(50 * names.length)}` }),
};

/** Milliseconds from the text to the staged edits, or to its refusal. */
export async function timeImport(kind, count) {
  const { config = { A: 'a' }, text, link } = CASES[kind](namesUpTo(count));
  const { win, session } = await openSession({}, { __ENV: config });
  receiveLinks(session);
  gc();
  const start = performance.now();
  if (link) {
    win.location.href = link;
    await session.page.refresh();
  } else await session.act(() => stageImport(session, text));
  return performance.now() - start;
}

import browser from 'webextension-polyfill';
import { stringify } from '../shared/formats/json.ts';
import { fingerprint } from '../shared/formats/splice.ts';
import { parseRecord } from '../shared/formats/stored/record.ts';
import type { Page } from '../shared/store/page.ts';
import { type Port, poll } from '../shared/ui/port.ts';
import type * as PageSide from './page.ts';
import pageScript from './page.ts?script-text';

/** Arguments cross as JSON, so no text of a page's or a tester's becomes code. */
async function call<Name extends keyof typeof PageSide>(
  name: Name,
  ...args: Parameters<(typeof PageSide)[Name]>
): Promise<string> {
  const code = `(() => {${pageScript};return flaglet.${name}(...${stringify(args)})})()`;
  // Firefox and the polyfill give `[result, error]`; Chromium's own `browser` gives the bare result.
  const [result] = [await browser.devtools.inspectedWindow.eval(code).catch(() => [])].flat();
  if (typeof result !== 'string') throw Error('Flaglet cannot reach this page just now.');
  return result;
}

export function createPanelPort(): Port {
  let last = { page: unreachablePage({ origin: '' }, ''), mark: 0 };
  return {
    bringsHook: true,
    async read(frame) {
      const known = last;
      try {
        const json = await call('read', frame, known.mark);
        last = json ? { page: JSON.parse(json), mark: fingerprint(json) } : known;
        return last.page;
      } catch (error) {
        return unreachablePage(known.page, (error as Error).message);
      }
    },
    async apply(...args) {
      const failure = await call('apply', ...args);
      if (failure) throw Error(failure);
    },
    subscribe(listener, signal) {
      poll(listener, signal);
      browser.devtools.network.onNavigated.addListener(listener);
    },
  };
}

/** Keeps the origin and the link, so that what is staged outlasts the moment of a reload. */
function unreachablePage({ origin, link }: Pick<Page, 'origin' | 'link'>, problem: string): Page {
  return {
    origin,
    link,
    url: '',
    loadedAt: 0,
    frames: [''],
    record: parseRecord(null),
    readings: [],
    elsewhere: [],
    suggestions: [],
    shelves: { presets: [], undo: [], bisect: [] },
    problems: [problem],
  };
}

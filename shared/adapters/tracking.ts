/** Following a test's overrides through all the pages of a Playwright context. */

import { ask, expectNoMisses, type Patience, scriptFor, type TestPage } from './questions.ts';
import { REPORTER, type Verdicts } from './script/answers.ts';

interface Closable {
  close(...args: never[]): Promise<void>;
}

interface Page extends TestPage, Closable {
  url(): string;
}

interface Context extends Closable {
  pages(): Page[];
  on(event: 'page', listener: (page: Page) => void): unknown;
  addInitScript(script: { content: string }): Promise<unknown>;
  exposeFunction(name: string, callback: (json: string) => void): Promise<unknown>;
}

/** Wraps `close`, since Playwright's `close` event comes too late and the page gets no `beforeunload`. */
function beforeClose(target: Closable, work: () => Promise<unknown>): void {
  const close = target.close.bind(target);
  target.close = (...args) => work().then(() => close(...args));
}

/**
 * Call it after `setOverrides`, before the first page loads. Returns a check like `expectOverrides` for the
 * test's end, which passes if each override was in effect on some page, or if no page was loaded.
 */
export async function trackOverrides(
  context: Context,
): Promise<(options?: Patience) => Promise<void>> {
  const best: Verdicts = {};
  function note(verdicts: Verdicts): void {
    for (const [id, miss] of Object.entries(verdicts)) {
      // "Did you mean" from the app says more than "no such flag" from a sign-out page.
      if (best[id] !== null && !(miss && best[id]?.isSlip)) best[id] = miss;
    }
  }
  async function look(page: Page): Promise<void> {
    // A page that is loading cannot answer, and will report by itself.
    if (/^(https?|file):/.test(page.url())) await ask(page, 'judgeOverrides').then(note, () => {});
  }
  const lookAtAll = (): Promise<unknown> => Promise.all(context.pages().map(look));
  const follow = (page: Page): void => beforeClose(page, () => look(page));

  await context.exposeFunction(REPORTER, (json) => note(JSON.parse(json)));
  await context.addInitScript({ content: scriptFor('startReports()') });
  context.pages().forEach(follow);
  context.on('page', follow);
  beforeClose(context, lookAtAll);
  return (options) =>
    expectNoMisses(async () => {
      await lookAtAll();
      return Object.values(best).flatMap((miss) => miss ?? []);
    }, options);
}

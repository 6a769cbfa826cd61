/** How a test asks a page about its flags. */

import type { FlagReport, Miss, Verdicts } from './script/answers.ts';
import pageScript from './script/page.ts?script-text';

/** A page or a frame, of Playwright, Puppeteer or any tool like them. */
export interface TestPage {
  evaluate(script: string): Promise<unknown>;
}

export interface Patience {
  timeout?: number;
}

interface Answers {
  listFlags: FlagReport[];
  findMisses: Miss[];
  judgeOverrides: Verdicts;
}

const PAUSE_MS = 100;

/** A script that calls an export of `script/page.ts`. */
export const scriptFor = (call: string): string =>
  `(() => {${pageScript};return flaglet.${call}})()`;

/** The answer crosses as JSON text, which every test tool returns unchanged. */
export async function ask<Question extends keyof Answers>(
  page: TestPage,
  question: Question,
): Promise<Answers[Question]> {
  return JSON.parse(`${await page.evaluate(scriptFor(`${question}().then(flaglet.stringify)`))}`);
}

export async function expectNoMisses(
  findMisses: () => Promise<Miss[]>,
  { timeout = 5000 }: Patience = {},
): Promise<void> {
  const deadline = Date.now() + timeout;
  for (;;) {
    const misses = await findMisses();
    if (!misses.length) return;
    if (Date.now() >= deadline) {
      const lines = misses.map(({ reason }) => `\n- ${reason}`).join('');
      throw Error(`Flaglet: not every override has reached the app after ${timeout} ms:${lines}`);
    }
    await new Promise((resume) => setTimeout(resume, PAUSE_MS));
  }
}

/** For `trackOverrides`: each page reports which overrides have reached the app, before the test leaves it. */

import { REPORTER } from './answers.ts';
import { judgeOverrides } from './misses.ts';

const PAUSE_MS = 250;

export function startReports(): void {
  if (top !== window || origin === 'null') return;
  // A test may install a fake clock later.
  const { setTimeout } = window;
  let isDone = false;
  async function report(): Promise<void> {
    if (isDone) return;
    const verdicts = await judgeOverrides();
    isDone = !Object.values(verdicts).some(Boolean);
    Reflect.get(window, REPORTER)(JSON.stringify(verdicts));
  }
  // A sign-out may clear the flags well before the page is left.
  async function reportOften(): Promise<void> {
    await report();
    if (!isDone) setTimeout(reportOften, PAUSE_MS);
  }
  addEventListener('load', reportOften, { once: true });
  addEventListener('beforeunload', report);
}

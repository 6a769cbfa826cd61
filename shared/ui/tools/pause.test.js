import { expect, test } from 'vitest';
import { openSession } from '../../testing/open-session.js';
import { bisectEveryFlag } from './bisect/steps.ts';
import { pausedOverrides, pauseOverrides, resumeOverrides } from './pause.tsx';
import { takeBack } from './undo.tsx';

const OWN = { promo: false, chat: false, maps: false, layout: 'grid' };

async function openOverridden() {
  const { win, session, row, staged } = await openSession({ flags: JSON.stringify(OWN) });
  const { page, edits } = session;
  /** A change that reloads leaves the reading to the next page. */
  async function flagsAfter(change) {
    await change;
    await page.refresh();
    return JSON.parse(win.localStorage.flags);
  }
  edits.stage(row('maps'), 'true');
  edits.stage(row('layout'), '"list"');
  const chosen = await flagsAfter(edits.apply());
  const undo = () => takeBack(page, page.snapshot.shelves.undo[0]);
  return { win, session, page, edits, row, staged, chosen, flagsAfter, undo };
}

test('a pause gives the app its own values, and keeps the overrides and the staged edits', async () => {
  const { session, page, edits, row, staged, chosen, flagsAfter, win } = await openOverridden();
  edits.stage(row('chat'), 'true');
  expect(await flagsAfter(pauseOverrides(page))).toEqual(OWN);
  expect(session.pillText).toBe('Flags: 0 overrides, 2 paused, 1 staged');
  expect(await flagsAfter(resumeOverrides(page))).toEqual(chosen);
  expect(staged()).toEqual({ chat: 'true' });
  expect(win.localStorage['flaglet:paused']).toBeUndefined();
});

test('Resume keeps what was applied during the pause', async () => {
  const { page, edits, row, chosen, flagsAfter } = await openOverridden();
  await flagsAfter(pauseOverrides(page));
  edits.stage(row('layout'), '"cards"');
  await flagsAfter(edits.apply());
  expect(await flagsAfter(resumeOverrides(page))).toEqual({ ...chosen, layout: 'cards' });
});

test.each([
  ['a pause', ({ page }) => pauseOverrides(page)],
  ['a bisect', bisectEveryFlag],
])('Reset all ends %s, and Undo then brings back the tester’s own overrides', async (_, start) => {
  const { win, session, page, chosen, flagsAfter, undo } = await openOverridden();
  expect(await flagsAfter(start(session))).not.toEqual(chosen);
  expect(await flagsAfter(session.resetAll())).toEqual(OWN);
  expect(Object.keys(win.localStorage)).toEqual(['flags']);
  expect(await flagsAfter(undo())).toEqual(chosen);
  expect(pausedOverrides(page)).toBeUndefined();
});

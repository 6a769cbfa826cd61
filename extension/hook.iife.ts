/** Runs before the first script of every page, so with no overrides it does as little as it can. */
import { ALL_GUARDS } from '../shared/early/guards.ts';
import { installHook } from '../shared/early/install.ts';
import { sourcesOf } from '../shared/formats/stored/record.ts';
import type { Hook } from '../shared/page/hook.ts';

/** The first `storage` listener makes Chromium open sessionStorage, so with no overrides it is added in a later task. */
function followOtherTabs({ record, sync }: Hook): void {
  const listen = addEventListener.bind(window, 'storage', sync);
  if (sourcesOf(record).length || record.watch) {
    listen();
    return;
  }
  setTimeout(() => {
    listen();
    sync();
  });
}

installHook(window, 'lasting', ALL_GUARDS, followOtherTabs);

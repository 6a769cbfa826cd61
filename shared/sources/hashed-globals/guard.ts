import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import type { Guard } from '../../page/hook.ts';
import { followParser } from '../../page/parser.ts';
import { editsFromWindow, setGlobalEdits } from '../globals/guard.ts';
import { namesLike } from '../globals/hashed-name.ts';

/** A setter needs the full name, such as `__kit_a1b2c3`, so each inline script is scanned just before it runs. */
export const guard: Guard = {
  name: 'hashed-globals',
  start(win, hook) {
    const globals = new Map<string, Source>();
    let sources: Source[] = [];

    function guardGlobals(): void {
      const all = [...globals].map(([name, source]) => ({ source, name }));
      setGlobalEdits(win, hook, guard.name, editsFromWindow(hook, all));
    }

    function guardNewNames(): void {
      // The window's keys catch a global that an external script has set, before the next script runs.
      const text = `${Object.keys(win)} ${[...win.document.scripts].at(-1)?.text}`;
      const { size } = globals;
      for (const source of sources) {
        for (const name of namesLike(nameOf(source), text)) globals.set(name, source);
      }
      if (globals.size > size) guardGlobals();
    }

    const follow = followParser(
      win,
      () => win.document.readyState !== 'complete' && guardNewNames(),
    );
    return () => {
      if (globals.size) {
        globals.clear();
        guardGlobals();
      }
      sources = [...hook.overrides.keys()].filter((source) => prefixOf(source) === 'hashed');
      follow({ isNeeded: sources.length > 0 });
      if (sources.length) guardNewNames();
    };
  },
};

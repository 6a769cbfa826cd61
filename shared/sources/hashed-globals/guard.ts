import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import type { Guard } from '../../page/hook.ts';
import { followParser } from '../../page/parser.ts';
import { editsFromWindow, guardGlobals } from '../globals/guard.ts';
import { namesLike } from './pattern.ts';

/** No setter can wait for an unknown name, so it is learnt from each inline script just before that runs. */
export const guard: Guard = {
  name: 'hashed-globals',
  start(win, hook) {
    const guarded = new Map<string, () => void>();
    let sources: Source[] = [];

    function guardNewNames(): void {
      // Other scripts' globals are caught too, before the next script.
      const text = `${Object.keys(win)} ${[...win.document.scripts].at(-1)?.text}`;
      for (const source of sources) {
        for (const name of namesLike(nameOf(source), text)) {
          if (!guarded.has(name))
            guarded.set(name, guardGlobals(win, hook, editsFromWindow(hook, [{ source, name }])));
        }
      }
    }

    const follow = followParser(
      win,
      () => win.document.readyState !== 'complete' && guardNewNames(),
    );
    return () => {
      for (const release of guarded.values()) release();
      guarded.clear();
      sources = [...hook.overrides.keys()].filter((source) => prefixOf(source) === 'hashed');
      follow({ isNeeded: sources.length > 0 });
      if (sources.length) guardNewNames();
    };
  },
};

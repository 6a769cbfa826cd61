import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import type { Guard } from '../../page/hook.ts';
import { followParser } from '../../page/parser.ts';
import { editsFromWindow, setGlobalEdits } from '../globals/guard.ts';
import { namesLike } from '../globals/hashed-name.ts';

/** No setter can wait for an unknown name, so it is learnt from each inline script just before that runs. */
export const guard: Guard = {
  name: 'hashed-globals',
  start(win, hook) {
    const targets = new Map<string, Source>();
    let sources: Source[] = [];

    function guardTargets(): void {
      const all = [...targets].map(([name, source]) => ({ source, name }));
      setGlobalEdits(win, hook, guard.name, editsFromWindow(hook, all));
    }

    function guardNewNames(): void {
      // Other scripts' globals are caught too, before the next script.
      const text = `${Object.keys(win)} ${[...win.document.scripts].at(-1)?.text}`;
      const { size } = targets;
      for (const source of sources) {
        for (const name of namesLike(nameOf(source), text)) targets.set(name, source);
      }
      if (targets.size > size) guardTargets();
    }

    const follow = followParser(
      win,
      () => win.document.readyState !== 'complete' && guardNewNames(),
    );
    return () => {
      if (targets.size) {
        targets.clear();
        guardTargets();
      }
      sources = [...hook.overrides.keys()].filter((source) => prefixOf(source) === 'hashed');
      follow({ isNeeded: sources.length > 0 });
      if (sources.length) guardNewNames();
    };
  },
};

import type { Guard } from '../../page/hook.ts';
import { followParser } from '../../page/parser.ts';
import { isData, peek } from '../../page/peek.ts';

const MAX_KEPT = 100;

/** Some apps delete their boot data after reading it. The hook keeps a reference, so the flags can still be listed. */
export const guard: Guard = {
  name: 'deleted-globals',
  start(win, hook) {
    let scripts = 0;

    /** The parser lets this run between one script and the next. */
    function keepNew(): void {
      const {
        readyState,
        scripts: { length },
      } = win.document;
      if (readyState === 'complete') follow({ isNeeded: false });
      if (length === scripts) return;
      scripts = length;
      for (const name of Object.keys(win)) {
        const value =
          !hook.globals.has(name) && hook.globals.size < MAX_KEPT && peek(win, name, hook);
        if (isData(value)) hook.globals.set(name, { value });
      }
    }

    const follow = followParser(win, keepNew);
    return () => follow({ isNeeded: hook.record.watch });
  },
};

import { tryOrUndefined } from '../../formats/errors.ts';
import { flagIdOf, idOf, isFromTest } from '../../formats/override.ts';
import { prefixOf } from '../../formats/source.ts';
import { parseStrays, printStrays, STRAYS_KEY, strayKeyOf } from '../../formats/stored/strays.ts';
import { findHook, type Guard, type PageWindow } from '../../page/hook.ts';
import { quietly } from '../../page/learnt.ts';
import { onceWhen } from '../../page/realm.ts';
import { lastNameOf } from '../../places/identity.ts';
import { flagAskedIn } from '../responses/address.ts';
import { followEntries } from './stored.ts';
import { createTracer, type Sighted, type Trace } from './traces.ts';
import { type Look, watchWaysOut } from './ways-out.ts';

/** SDKs report and queue each flag that they serve. A tester can do nothing about that, so it gets no warning. */
const SDK_REPORT =
  /\b(events?|metrics|analytics|impressions|track|batch|bulk|rgstr|log_event|httpapi|e)\b|unsent|failed_log|posthog|statsig|splitio/i;

export const guard: Guard = {
  name: 'tracing',
  // Wraps first, so that it is innermost and sees what goes out after the other guards' edits.
  order: -3,
  start(win, hook) {
    /** Traces outlast a reset, since the app may still hold the overridden values. */
    const traces = new Map<string, Trace>();
    let trace = createTracer([]);
    let findInEntries: ReturnType<typeof followEntries> | undefined;
    /** Each stray is reported once in a load, so that a dismissal holds while the app goes on sending. */
    const told = new Set<string>();

    function tell(sighted: Sighted[]): void {
      const strays = sighted
        .filter(
          ({ override, where }) =>
            !(prefixOf(override.source) === 'vendor' && SDK_REPORT.test(where)),
        )
        .map(({ override, ...stray }) => ({ ...stray, flag: flagIdOf(override) }))
        .filter(
          (stray) => stray.place || (!told.has(strayKeyOf(stray)) && told.add(strayKeyOf(stray))),
        );
      const { localStorage } = win;
      const text =
        strays.length && printStrays([...parseStrays(localStorage.getItem(STRAYS_KEY)), ...strays]);
      if (text) localStorage.setItem(STRAYS_KEY, text);
    }

    const look: Look = (where, read) => {
      if (traces.size)
        quietly(hook, () => tell(trace(read()).map(({ override }) => ({ override, where }))));
    };
    const lookAtEntries = (): void => quietly(hook, () => tell(findInEntries?.(trace) ?? []));

    /** Without the extension, a frame has no hook of its own. */
    function watchFrame({ target }: Event): void {
      const { contentDocument, contentWindow } = target as HTMLIFrameElement;
      const frame = contentDocument && (contentWindow as PageWindow);
      if (frame && !findHook(frame)) watchWaysOut(frame, hook, look);
    }

    const patchOnce = onceWhen(
      () => hook.record.watch,
      () => {
        hook.lookAtEntries = lookAtEntries;
        watchWaysOut(win, hook, look);
        // A listener added in the capture phase runs after the app's listeners, and so sees what they save.
        for (const type of ['pagehide', 'visibilitychange'])
          win.addEventListener(
            type,
            () => win.addEventListener(type, lookAtEntries, { once: true }),
            { capture: true },
          );
      },
    );

    return () => {
      lookAtEntries();
      const { overrides, watch } = hook.record;
      const byId = new Map(overrides.map((override) => [idOf(override), override]));
      // A test's overrides are not traced: nobody reads the warnings, and the app should see no extra key.
      for (const override of watch ? overrides : []) {
        const leader = byId.get(flagIdOf(override)) ?? override;
        const name = flagAskedIn(override.source) ?? lastNameOf(override);
        const key = `${idOf(leader)} ${name} ${override.value}`;
        // Places with the same name and value share one trace. The leader's wins, since it has the app's own value.
        const isNew = override === leader || !traces.has(key);
        if (isNew && !isFromTest(leader) && override.value !== null)
          traces.set(key, { name, override });
      }
      if (traces.size) {
        trace = createTracer([...traces.values()]);
        findInEntries ??= tryOrUndefined(() => followEntries(win, hook));
        win.document.addEventListener('load', watchFrame, { capture: true });
      }
      patchOnce();
    };
  },
};

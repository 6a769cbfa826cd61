/** What `<Feature>`, `useFlag` and `defineFlags` tell Flaglet. */

import { asList, asMap, parse } from '../formats/json.ts';
import type { Source } from '../formats/source.ts';
import { FLAGS_ENTRY } from './storage/address.ts';

/** The global that has the set of names which the app has asked for in this load. */
export const USED_NAMES = /* @__PURE__ */ Symbol.for('flaglet.used');

export const DEFAULTS_KEY = 'flaglet:defaults';

export const ENV_SOURCE: Source = 'window:__ENV';

/** Where a name is looked up, in order, if no `<FlagsProvider>` has it. */
export const BROWSER_SOURCES: Source[] = [FLAGS_ENTRY, ENV_SOURCE];

export const usedNamesIn = (win: Window): string[] =>
  [...(Reflect.get(win, USED_NAMES) ?? [])].map(String);

export const declaredNamesIn = (win: Window): string[] =>
  asList(asMap(parse(win.localStorage.getItem(DEFAULTS_KEY))).flags).map(
    (flag) => `${asMap(flag).name}`,
  );

import { builtIn } from '../../page/built-ins.ts';
import type { PageWindow } from '../../page/hook.ts';

const NAMES = ['URL', 'Request', 'Blob', 'ReadableStream', 'TextDecoder', 'TextEncoder'] as const;

export type Interfaces = Pick<PageWindow, (typeof NAMES)[number]>;

/** What the transports need of a window. Taken before the app starts, they are all the window's own. */
export const interfacesOf = (win: PageWindow): Interfaces =>
  Object.fromEntries(NAMES.map((name) => [name, builtIn(win, name)])) as Interfaces;

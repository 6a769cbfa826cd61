import { suggestsConfig, suggestsFlags } from '../../formats/naming.ts';
import type { Source } from '../../formats/source.ts';
import type { PageWindow } from '../hook.ts';

/** By its path, so that the query may change. */
export const responseSource = (win: PageWindow, { origin, pathname }: URL): Source =>
  `response:${origin === win.location.origin ? '' : origin}${pathname}`;

export const isNamedForFlags = ({ pathname }: URL): boolean =>
  suggestsFlags(pathname) || suggestsConfig(pathname);

/** Injected by a click on the toolbar icon. */
import { toggleOverlay } from '../bookmarklet/overlay.ts';
import { EDITION } from './edition.ts';

toggleOverlay(EDITION, { bringsHook: true });

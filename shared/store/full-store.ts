import { sameOriginFrames } from './frames.ts';
import { lookFurther } from './look-further.ts';
import { nextWithSettings } from './settings.ts';
import { shelves } from './shelves.ts';
import type { StoreOptions } from './store.ts';
import { strayStore } from './strays.ts';

/** The store of the full bookmarklet, the extension and the test helpers. */
export const FULL_STORE: Omit<StoreOptions, 'sources'> = {
  frames: sameOriginFrames,
  shelves,
  strays: strayStore,
  lookFurther,
  next: nextWithSettings,
};

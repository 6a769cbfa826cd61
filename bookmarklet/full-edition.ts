import { sameOriginFrames } from '../shared/store/frames.ts';
import { search } from '../shared/store/search.ts';
import { shelves } from '../shared/store/shelves.ts';
import type { Edition } from '../shared/ui/edition.ts';
import { FULL_INTERFACE } from '../shared/ui/full-edition.ts';

export const fullEdition: Edition = {
  ...FULL_INTERFACE,
  name: 'full edition',
  frames: sameOriginFrames,
  shelves,
  search,
};

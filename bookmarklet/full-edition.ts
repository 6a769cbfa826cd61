import { FULL_STORE } from '../shared/store/full-store.ts';
import type { Edition } from '../shared/ui/edition.ts';
import { FULL_INTERFACE } from '../shared/ui/full-edition.ts';

export const fullEdition: Edition = {
  ...FULL_INTERFACE,
  ...FULL_STORE,
  name: 'full edition',
};

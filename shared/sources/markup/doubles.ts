import { prefixOf } from '../../formats/source.ts';
import { copiesAmong } from '../copies.ts';
import type { ListedFlag, Sight } from '../kind.ts';

export const copiesInGlobals = (flags: ListedFlag[], sight: Sight): ListedFlag[] =>
  copiesAmong(
    flags.filter(({ source }) => ['window', 'hashed'].includes(prefixOf(source))),
    flags.filter(({ source }) => prefixOf(source) === 'markup'),
    sight,
  );

import { prefixOf, type Source } from '../formats/source.ts';
import type { Guard } from '../page/hook.ts';
import type { SourceKind } from './kind.ts';

/** Undefined for a source that this edition lacks. */
export const kindOf = (kinds: SourceKind[], source: Source): SourceKind | undefined =>
  kinds.find(({ prefix }) => prefix === prefixOf(source));

export const guardsOf = (kinds: SourceKind[]): Guard[] => kinds.flatMap(({ guard }) => guard ?? []);

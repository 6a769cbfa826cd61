import { describeFlagd, OFF_LIST, ONE_OR_EMPTY } from './codecs.ts';
import { collect } from './collect.ts';
import { IS_COMPACT } from './compact.ts';
import type { Collection, Flag, Listing } from './flag.ts';
import { isContainer, isString, parse, stringify } from './json.ts';
import { checkLimit, MAX_CHARACTERS, MAX_DEPTH, MAX_FLAGS } from './limits.ts';
import { holdsOnlyVariants, LOOKALIKE_TESTS } from './lookalikes.ts';
import {
  fitsFlags,
  suggestsFlags,
  suggestsNumber,
  suggestsSwitch,
  suggestsText,
} from './naming.ts';
import { readValues } from './patch.ts';
import { search } from './search.ts';
import { decode } from './shapes/encoded.ts';
import { mapCollection } from './shapes/map.ts';
import { namesCollection } from './shapes/names.ts';
import { pairsCollection } from './shapes/pairs.ts';
import { describeUndecided, recordsCollection } from './shapes/records.ts';
import { rawToBoolean } from './spelling.ts';
import { flagsAmong, type ParsedNode, type Shape } from './walk.ts';

const COLLECTIONS: Record<Shape, (node: ParsedNode) => Collection> = {
  map: mapCollection,
  records: recordsCollection,
  names: namesCollection,
  pairs: pairsCollection,
};

/** `all or nothing` lists everything if any part looks like flags. */
export type Scope = 'likely flags' | 'everything' | 'all or nothing';

/** The flags in a source. Throws the reason when it cannot be read at all. */
export function findFlags(raw: string, name: string, scope: Scope): Listing {
  checkLimit(raw.length, MAX_CHARACTERS, 'characters');
  const value = decode(parse(raw));
  if (value === undefined || (isString(value) && isContainer(value))) throw Error('broken JSON');
  checkDepth(value);
  const nodes = walk(value, name, scope);
  const flags = flagsAmong(nodes)
    .filter((node) => !(IS_COMPACT && (node.definition || node.model)))
    .map(toFlag);
  checkLimit(flags.length, MAX_FLAGS, 'flags');

  // Parsing has rounded long numbers and dropped spacing, so fetch the text of those values.
  const inexact = flags.filter(({ own }) => own !== 'true' && own !== 'false');
  const exact = readValues(raw, inexact);
  inexact.forEach((flag, index) => {
    flag.own = exact[index] ?? flag.own;
  });
  markCounts(flags);
  markOneOrEmpty(flags);
  const collections = nodes.flatMap((one) => (one.shape ? COLLECTIONS[one.shape](one) : []));
  if (scope === 'everything' && !suggestsFlags(name)) {
    for (const one of [...flags, ...collections]) one.isConfig = !one.path.some(fitsFlags);
  }
  return { flags, collections };
}

function walk(value: unknown, key: string, scope: Scope): ParsedNode[] {
  const likely = scope === 'everything' ? undefined : search(value, key);
  const isWhole =
    scope === 'all or nothing' && (!!likely?.[0]?.path.length || holdsOnlyVariants(value));
  return likely && !isWhole
    ? likely
    : collect(value, { path: [], name: '', key, ...LOOKALIKE_TESTS });
}

function checkDepth(value: unknown, depth = 0): void {
  checkLimit(depth, MAX_DEPTH, 'levels');
  if (typeof value !== 'object' || !value) return;
  for (const child of Object.values(value)) checkDepth(decode(child), depth + 1);
}

export function toFlag(node: ParsedNode): Flag {
  const { name, path, value, owner, item, isOff, definition, model } = node;
  const list = item === 'member' && path.at(-2);
  const description = isString(owner?.description) ? owner.description : undefined;
  return {
    name,
    path,
    own: item === 'member' ? 'true' : stringify(value),
    item,
    codec: isOff ? OFF_LIST : undefined,
    description: list ? `${isOff ? 'Off while in' : 'In'} ${list}` : description,
    ...(!IS_COMPACT && model && describeUndecided(node)),
    ...(!IS_COMPACT && definition && describeFlagd(definition, path)),
  };
}

const ZERO_OR_ONE = /^"?[01]"?$/;

const holderOf = ({ path }: Flag): string => path.slice(0, -1).join();

/** A 0 or a 1 is a number, not a switch, under a name such as `retries` or beside switches spelled `true`. */
function markCounts(flags: Flag[]): void {
  const digits = flags.filter(({ own }) => ZERO_OR_ONE.test(own ?? ''));
  const words = digits.length
    ? flags.filter(
        ({ own, item }) =>
          item !== 'member' && rawToBoolean(own) !== undefined && !/\d/.test(`${own}`),
      )
    : [];
  const holders = new Set(words.map(holderOf));
  for (const flag of digits) {
    const key = flag.path.at(-1) ?? flag.name;
    // Inside a collection of flags only the siblings' spelling counts, not that of the config around it.
    const hasWords = flag.path.some(fitsFlags) ? holders.has(holderOf(flag)) : words.length > 0;
    const isAmongWords =
      hasWords && flag.own?.[0] !== '"' && !suggestsSwitch(key) && !fitsFlags(key);
    flag.isCount = suggestsNumber(key) || isAmongWords;
  }
}

/** WordPress prints true as "1" and false as "". Off must not be written as "0", which is truthy to a script. */
function markOneOrEmpty(flags: Flag[]): void {
  const holdersOf = (own: string): Set<string> =>
    new Set(flags.filter((flag) => flag.own === own).map(holderOf));
  const [ones, empties, zeros] = [holdersOf('"1"'), holdersOf('""'), holdersOf('"0"')];
  for (const flag of ones.size && empties.size ? flags : []) {
    const holder = holderOf(flag);
    const isSwitch =
      /^"1?"$/.test(`${flag.own}`) && !suggestsNumber(flag.name) && !suggestsText(flag.name);
    if (isSwitch && ones.has(holder) && empties.has(holder) && !zeros.has(holder))
      flag.codec = ONE_OR_EMPTY;
  }
}

/** Flags that the app hands over itself, as a flat map whose names and types are fixed. */

import type { Listing } from '../../formats/flag.ts';
import { asMap, isMap, parse, type Raw, stringify } from '../../formats/json.ts';
import { prefixOf, type Source } from '../../formats/source.ts';
import { overridesOf } from '../../formats/stored/record.ts';
import { identifyAlone } from '../../places/identity.ts';
import type { Reason, SourceKind } from '../kind.ts';
import { whyMissing } from '../reasons.ts';
import { cookieOverrides, cookieWrite } from './cookie.ts';
import { OPENFEATURE, SERVER } from './publish.ts';
import { readPublished } from './read.ts';

function list(_source: Source, own: Raw): Listing {
  const values = Object.entries(asMap(parse(own)));
  const groups = new Set(
    values.flatMap(([name]) => (name.includes('.') ? name.split('.', 1) : [])),
  );
  const flags = values.map(([name, value]) => ({
    name,
    path: [name],
    own: stringify(value),
    fixedType: typeof value,
    isRequired: true,
    // Hide the group `cart` when its flags are listed too, as `cart.promo` and so on.
    isAlias: isMap(value) && groups.has(name),
  }));
  return { flags, collections: [] };
}

const publishedKind = (source: Source, title: string, whyIgnored: Reason): SourceKind => ({
  prefix: prefixOf(source),
  readings: 'as read',
  identify: identifyAlone,
  find: () => [source],
  read: readPublished,
  title: () => title,
  list,
  whyNot: (facts) => (facts.holds ? undefined : (whyMissing(facts) ?? whyIgnored)),
});

/** From `<FlagsProvider>`. An override travels to the server in a cookie. */
export const server: SourceKind = {
  ...publishedKind(SERVER, 'Server', 'server ignored it'),
  recover: cookieOverrides,
  write: ({ win, after, touched, isResetAll }) =>
    touched.length || isResetAll ? [cookieWrite(win, overridesOf(after, SERVER))] : [],
};

/** From `flaglet/openfeature`, which reads its overrides from the record. */
export const wrappedProviders = publishedKind(OPENFEATURE, 'OpenFeature', 'other type asked');

/** What is masked in the list, and left out of what is shared. */
import { isContainer, type Raw } from '../../formats/json.ts';
import { suggestsSecret } from '../../formats/naming.ts';
import type { Row } from './row.ts';
import { typeOf } from './values.ts';

/** These name a credential as often as a sort order or a coupon, so the value must tell. */
const AMBIGUOUS_NAME = /(^|[.-])(key|code|sig|signature|session|sid|ticket)$/i;
const LIKE_A_CREDENTIAL = /^"?\S{16}/;
/** Whoever has such an address can use it. */
const SECRET_ADDRESS = /\/\/hooks?\.|\/\/[^"]*webhook|\/\/[^"/]*:[^"/]*@/i;
const NAMED_VALUE = /"([^"]*)"\s*:\s*("[^"]*)?|[?&#]([^=&#"?]+)=([^&#"]*)/g;

export function isSecretPair(name: string, value: string): boolean {
  const stem = name.replace(AMBIGUOUS_NAME, '');
  const isApiKey = /api[.-]key$/i.test(name);
  return isApiKey || suggestsSecret(stem) || (stem !== name && LIKE_A_CREDENTIAL.test(value));
}

/** In the keys of its JSON, or in an address. */
const holdsSecret = (value: string): boolean =>
  SECRET_ADDRESS.test(value) ||
  ((isContainer(value) || value.includes('=')) &&
    [...value.matchAll(NAMED_VALUE)].some(([, key, text, parameter, argument]) =>
      isSecretPair(key ?? parameter ?? '', text ?? argument ?? ''),
    ));

/** A switch gives nothing away, whatever its name. */
export function isSecret(row: Row, value: Raw): boolean {
  if (typeOf(row.own ?? value) === 'boolean' && typeOf(value ?? row.own) === 'boolean')
    return false;
  return isSecretPair(row.name, value ?? '') || holdsSecret(value ?? '');
}

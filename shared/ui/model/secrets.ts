/** What is masked in the list, and left out of what is shared. */

import { isContainer, type Raw } from '../../formats/json.ts';
import { toWords } from '../../formats/naming.ts';
import type { Row } from '../../places/model.ts';
import { typeOf } from './values.ts';

const SECRET_NAME =
  /(secret|password|token|apikey)\b|\b(secrets|passwd|pwd|passphrase|credentials?|authorization|bearer|jwt|dsn|web ?hook|connection string|\w*sess(ion)? ?id|(api|access|private|license|signing|encryption|master|auth|sdk) keys?)\b|\b(pass|auth)$/;
/** These name a credential as often as a sort order or a coupon, so the value must tell. */
const AMBIGUOUS_NAME =
  /\b(keys?|tokens|code|sig|signature|session|sid|ticket|cookie|[cx]srf|salt)$/;
/** The name is about a secret, as in `PASSWORD_MIN_LENGTH`. */
const ABOUT_ONE =
  /\b(mode|type|name|provider|policy|length|limit|count|size|ttl|timeout|expiry|interval|retries|budget|algorithm|flow|variant|storage|enabled|required|endpoint|label)$|\b(min|max)\b|(token|password|authorization)( \w+)? (url|uri|path)$/;
const LIKE_A_CREDENTIAL = /^"?((?=\S*\d)\S{16}|\w{24})/;
/** Whatever their names: a header, an issuer's key, a signed token, an address that is enough to get in. */
const CREDENTIALS = [
  /\b([Bb]earer [\w.~+/-]{5}|Token \w{16}|Basic [\w+/]{12,}=*("|$))/,
  /\b([rs]k_(live|test)_|sk-|whsec_|gh[opsu]_|github_pat_|glpat-|xox[abp]-|AKIA|AIza)[\w-]{6}/,
  /\beyJ[\w-]+\.[\w-]+\.|PRIVATE KEY-/,
  /\/\/hooks?\.|\/\/[^"]*webhook|\/\/[^"/]*:[^"/]*@|\b(Account|SharedAccess)Key=/i,
];
const NAMED_VALUE = /"([^"]*)"\s*:\s*("[^"]*)?|[?&#;]\s*([^=&#;"?]+)=([^&#;"]*)/g;

export function isSecretPair(name: string, value: string): boolean {
  const words = toWords(name);
  return (
    (SECRET_NAME.test(words) && !ABOUT_ONE.test(words)) ||
    (AMBIGUOUS_NAME.test(words) && LIKE_A_CREDENTIAL.test(value)) ||
    CREDENTIALS.some((look) => look.test(value))
  );
}

/** In the keys of its JSON, in an address or in a connection string. */
const holdsSecret = (value: string): boolean =>
  (isContainer(value) || value.includes('=')) &&
  [...value.matchAll(NAMED_VALUE)].some(([, key, text, parameter, argument]) =>
    isSecretPair(key ?? parameter ?? '', text ?? argument ?? ''),
  );

/** A switch gives nothing away, whatever its name. */
export function isSecret(row: Row, value: Raw): boolean {
  if (typeOf(row.own ?? value) === 'boolean' && typeOf(value ?? row.own) === 'boolean')
    return false;
  return isSecretPair(row.name, value ?? '') || holdsSecret(value ?? '');
}

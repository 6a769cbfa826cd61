import { decodeText } from '../../../formats/url-text.ts';
import { isSecretPair } from '../../model/secrets.ts';

const PARAMETER = /(?<=[?&#;])([^=&#?;]+)=([^&#?]*)(&?)/g;
const SIGN_IN = /(?<=^\w+:\/\/)[^/?#]*@/;
const LOOSE_JOINT = /[?&;]+(?=[?#]|$)|#$/g;

/** Takes the credentials out of a URL, and reports each to `leaveOut`. */
export function withoutSecrets(url: string, leaveOut: (what: string) => void): string {
  function drop(what: string): string {
    leaveOut(`${what} in the address`);
    return '';
  }
  const rest = url
    .replace(SIGN_IN, () => drop('the password'))
    .replace(PARAMETER, (parameter, name: string, value: string) =>
      name !== 'flaglet' && (isSecretPair(name, decodeText(value)) || hasNestedSecret(value))
        ? drop(name)
        : parameter,
    );
  return rest === url ? url : rest.replace(LOOSE_JOINT, '');
}

/** As in `?next=%2Fcart%3Ftoken%3Dabc`. */
function hasNestedSecret(value: string): boolean {
  const inner = decodeText(value);
  return inner !== value && withoutSecrets(inner, () => {}) !== inner;
}

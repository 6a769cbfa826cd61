/** Which lists of enabled names a name may join: the app's and the signed-in user's. */
import { IS_COMPACT } from '../formats/compact.ts';
import type { Path } from '../formats/edit.ts';
import { fitsFlags, suggestsConfig, suggestsProduct, toWords } from '../formats/naming.ts';
import { indexAt } from '../formats/shapes/positions.ts';

const ID = /[/:._-]\w*\d\w*(?<![/:._-]v\d+)(?=[/:._-]|$)/;
/** Words for the app, its user and mere wrapping. Any other word names some record. */
const OWN_WORD =
  /^(me|my|viewer|self|whoami|current|user|session|account|app|boot|bootstrap|init|initial|preloaded|next|page|props|state|store|storage|persist|root|public|data|result|json|value|api|graphql|v|)$/;

export const isOwnName = (name: string): boolean =>
  !indexAt(name) &&
  !suggestsProduct(name) &&
  (fitsFlags(name) ||
    suggestsConfig(name) ||
    toWords(name)
      .split(' ')
      .every((word) => OWN_WORD.test(word)));

/** `label` is the source's name, such as `/api/me`, and `path` leads to the list. */
export function isOwnList(label: string, path: Path): boolean {
  if (IS_COMPACT) return fitsFlags(label) || suggestsConfig(label);
  // In GraphQL, `user` is whoever the request names.
  const isAnyUser = label.endsWith('graphql') && path.includes('user');
  const name = label.split(/[/#]/).findLast(Boolean) ?? '';
  return !ID.test(label) && !isAnyUser && [name, ...path.slice(0, -1)].every(isOwnName);
}

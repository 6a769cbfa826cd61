/** Finding vendors' flags outside their payloads: in SDKs' caches, in bootstraps and in the app's own copies. */
import { tryOrUndefined } from '../../formats/errors.ts';
import { isContainer, stringify, toText } from '../../formats/json.ts';
import { MAX_CHARACTERS } from '../../formats/limits.ts';
import { asEdit, type Entries, findNodes, type Match } from '../../formats/nodes.ts';
import { patch } from '../../formats/patch.ts';
import { flagEntriesIn } from './payload.ts';
import { PROTOCOLS } from './protocols.ts';
import type { PayloadForm, Protocol } from './vendor.ts';

interface Candidate {
  protocol: Protocol;
  form: PayloadForm;
}

export type PayloadMatch = Match<Candidate & { body: unknown }>;

const FORMS: Candidate[] = PROTOCOLS.flatMap((protocol) =>
  (protocol.forms ?? []).map((form) => ({ protocol, form })),
);
const MARKED = FORMS.filter(({ form }) => form.mark);

/** Passed as `key` for text that is not stored anywhere, but met in `JSON.parse` or in Next's stream. */
export const PARSED = '\0parsed';

export const hasKnownKey = (key: string): boolean => FORMS.some(({ form }) => form.key?.test(key));

/** Tests each mark separately, since one regular expression for all of them is many times slower. */
export const hasMark = (text: string, protocols = PROTOCOLS): boolean =>
  MARKED.some(({ protocol, form }) => protocols.includes(protocol) && form.mark?.test(text));

function findAmong(
  candidates: Candidate[],
  value: unknown,
  key: string,
  entriesOf?: Entries,
): PayloadMatch[] {
  return findNodes(
    value,
    (node, path) => {
      for (const { protocol, form } of candidates) {
        if (form.under && !(key === PARSED && form.under.test(path.at(-1) ?? ''))) continue;
        const body = tryOrUndefined(() => form.open(node, key));
        if (body && tryOrUndefined(() => flagEntriesIn(protocol, body)))
          return { protocol, form, body };
      }
      return undefined;
    },
    entriesOf,
  );
}

/** Finds payloads in the page's live objects. `entriesOf` must not run any getter. */
export const findInValue = (value: unknown, entriesOf: Entries): PayloadMatch[] =>
  findAmong(MARKED, value, '', entriesOf);

/** Finds payloads in a text. `key` is the storage key or cookie name, if any. An absent entry's text is null. */
export function findInText(
  text: string | null,
  key = '',
): { matches: PayloadMatch[]; json: string; wrap(json: string): string } {
  const candidates = FORMS.filter(
    ({ form }) => form.key?.test(key) || (text !== null && form.mark?.test(text)),
  );
  const unwrapped = candidates
    .map(({ form }) => tryOrUndefined(() => form.unwrap?.(text)))
    .find(Boolean);
  const { json, wrap } = unwrapped ?? { json: text ?? '', wrap: String };
  const isWorthALook = candidates.length && json.length <= MAX_CHARACTERS && isContainer(json);
  return { matches: isWorthALook ? findAmong(candidates, json, key) : [], json, wrap };
}

/** Whether a stored text is an SDK's own cache: by its key, or by being nothing but the vendor's flags. */
export const isVendorCache = (text: string, key: string): boolean =>
  hasKnownKey(key) || findInText(text, key).matches.some(({ path }) => !path.length);

/** Lets `edit` change each payload in a text. Only changed payloads are printed again; the rest keeps its spelling. */
export function editText(
  text: string | null,
  key: string,
  edit: (match: PayloadMatch, count: number) => void,
): string | null {
  const { matches, json, wrap } = findInText(text, key);
  let isEmptied = false;
  const changed = matches.filter((match) => {
    const { form, body } = match.result;
    const before = stringify(body);
    edit(match, matches.length);
    if (stringify(body) === before) return false;
    isEmptied ||= form.close?.(match.node, body, key) === false;
    return true;
  });
  if (!changed.length) return text;
  return isEmptied ? null : wrap(toText(patch(stringify(json), changed.map(asEdit)) ?? ''));
}

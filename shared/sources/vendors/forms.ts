/** Finding vendors' flags outside their payloads: in SDKs' caches, in bootstraps and in the app's own copies. */
import { tryOrUndefined } from '../../formats/errors.ts';
import { isContainer, stringify, toText } from '../../formats/json.ts';
import { MAX_CHARACTERS } from '../../formats/limits.ts';
import { type Entries, findNodes, type Match, putBack } from '../../formats/nodes.ts';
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

/** In place of an entry's key, for text that the app parses and that no other source lists. */
export const PARSED = '\0parsed';

export const hasKnownKey = (key: string): boolean => FORMS.some(({ form }) => form.key?.test(key));

/** One by one, since a search for any of several texts is many times slower. */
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

/** In the page's live objects, which `entriesOf` must look into without running any getter. */
export const findInValue = (value: unknown, entriesOf: Entries): PayloadMatch[] =>
  findAmong(MARKED, value, '', entriesOf);

/** `key` is that of the entry that has the text, if any has. An entry that is absent has null. */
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

/** Lets `edit` change each payload in a text. The rest stays as it is, and so does a payload that it leaves alone. */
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
  return isEmptied ? null : wrap(toText(patch(stringify(json), changed.map(putBack)) ?? ''));
}

import { isContainer, isString } from '../../formats/json.ts';
import { decodeText, encodeLike } from '../../formats/url-text.ts';
import { isOfClass } from '../../page/realm.ts';
import type { Editor, Interfaces } from './interceptor.ts';

type EditText = Editor['edit'];

const FIRST_BYTES = 64;
const FIELD_VALUE = /(?<==)[^&]+/g;

/** JSON, or a form's fields that hold some. */
function editText(text: string, edit: EditText): string {
  if (isContainer(text)) return edit(text);
  return text.replace(FIELD_VALUE, (spelled) => {
    const own = decodeText(spelled.replaceAll('+', '%20'));
    const next = edit(own);
    return next === own ? spelled : encodeLike(next, spelled);
  });
}

/** Gives the very body if nothing in it changes, or if it cannot be read at once. The app's own is never edited. */
export function editBody(
  body: unknown,
  { edit }: Editor,
  { TextDecoder, TextEncoder }: Interfaces,
): unknown {
  if (isString(body)) return editText(body, edit);
  if (ArrayBuffer.isView(body) || isOfClass(body, 'ArrayBuffer')) {
    const bytes = body as Uint8Array;
    // Most bytes are a file, and need not be decoded to tell.
    const start = new TextDecoder().decode(bytes.slice?.(0, FIRST_BYTES) ?? bytes);
    if (!isContainer(start)) return body;
    const own = new TextDecoder().decode(bytes);
    const next = edit(own);
    return next === own ? body : new TextEncoder().encode(next);
  }
  if (!isOfClass(body, 'FormData') && !isOfClass(body, 'URLSearchParams')) return body;
  const copy: FormData = Reflect.construct(body.constructor, []);
  let isChanged = false;
  for (const [name, own] of body) {
    const next = isString(own) ? edit(own) : own;
    isChanged ||= next !== own;
    copy.append(name, next);
  }
  return isChanged ? copy : body;
}

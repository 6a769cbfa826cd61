import { isContainer, isString } from '../../formats/json.ts';
import { isOfClass } from '../../page/realm.ts';
import { editBytes } from './bytes.ts';
import type { Editor, Interfaces } from './interceptor.ts';
import type { Bytes } from './json-splitter.ts';

const FIRST_BYTES = 64;
const JSON_OR_FIELD = /^\s*[[{]|^[\w%.[\]-]+=/;
/** An encoded form field, such as `a=%7B%7D`. Text with a bare quote or space only looks like a form. */
const ENCODED_FIELD = /^[^="\s]+=[^"\s]+$/;

/** Edits JSON, or the JSON in a form's fields. A field that does not change keeps its exact encoding. */
function editText(text: string, edit: Editor, { URLSearchParams }: Interfaces): string {
  if (isContainer(text)) return edit(text);
  function editField(field: string): string {
    const [[, own = ''] = []] = new URLSearchParams(field);
    // What was not UTF-8 has become U+FFFD.
    const next = ENCODED_FIELD.test(field) && !own.includes('\ufffd') ? edit(own) : own;
    return next === own
      ? field
      : field.slice(0, field.indexOf('=')) + new URLSearchParams({ '': next });
  }
  return text.split('&').map(editField).join('&');
}

/** Returns an edited copy, or `body` itself if nothing changes or it cannot be read synchronously. */
export function editBody(body: unknown, editor: Editor, interfaces: Interfaces): unknown {
  if (isString(body)) return editText(body, editor, interfaces);
  if (ArrayBuffer.isView(body) || isOfClass(body, 'ArrayBuffer')) {
    const bytes = body as Bytes;
    // Most binary bodies are files, which the first bytes show without decoding the rest.
    const start = new interfaces.TextDecoder().decode(bytes.slice?.(0, FIRST_BYTES) ?? bytes);
    const edit = (own: string, isExact: boolean): string =>
      isExact ? editText(own, editor, interfaces) : own;
    return (JSON_OR_FIELD.test(start) && editBytes(interfaces, bytes, edit)) || body;
  }
  if (!isOfClass(body, 'FormData') && !isOfClass(body, 'URLSearchParams')) return body;
  const copy: FormData = Reflect.construct(body.constructor, []);
  let isChanged = false;
  for (const [name, own] of body) {
    const next = isString(own) ? editor(own) : own;
    isChanged ||= next !== own;
    copy.append(name, next);
  }
  return isChanged ? copy : body;
}

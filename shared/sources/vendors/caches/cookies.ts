/** An SDK may keep its flags in a cookie beside the user's identity. It reads that only at start-up. */

import type { PageWindow } from '../../hook.ts';
import { ownerOf } from '../../realm.ts';
import { protocolOfEntry, takeFlags } from './entry.ts';

const NAME_AND_VALUE = /^([^=]*)=([^;]*)/;

function withoutFlags(pair: string, name: string, encoded: string): string {
  try {
    const text = decodeURIComponent(encoded);
    const fields = protocolOfEntry(name, text)?.cache?.fields;
    return fields ? `${name}=${encodeURIComponent(takeFlags(fields, text).rest)}` : pair;
  } catch {
    // Not encoded as an SDK's is.
    return pair;
  }
}

export function keepFlagsOutOfCookies(win: PageWindow): void {
  const prototype = ownerOf(win.document, 'cookie') as object;
  const set = Object.getOwnPropertyDescriptor(prototype, 'cookie')?.set as (line: string) => void;
  Reflect.defineProperty(prototype, 'cookie', {
    set: new Proxy(set, {
      apply: (native, document, [line]) =>
        native.call(document, String(line).replace(NAME_AND_VALUE, withoutFlags)),
    }),
  });
}

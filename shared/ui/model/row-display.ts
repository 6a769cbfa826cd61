/** What a row shows, in any view. */

import { meaningOf, stateOf } from '../../formats/codecs.ts';
import { IS_COMPACT } from '../../formats/compact.ts';
import { messageOf } from '../../formats/errors.ts';
import { parse, type Raw, stringify, toText } from '../../formats/json.ts';
import { idOf, isFromTest } from '../../formats/override.ts';
import { rawToBoolean } from '../../formats/spelling.ts';
import type { Row } from '../../places/model.ts';
import type { Session } from './session.ts';
import type { Status } from './status.ts';
import {
  fromFreeText,
  fromText,
  MASK,
  NOT_JSON,
  showsAsSwitch,
  showValue,
  typeOf,
} from './values.ts';
import { ELSEWHERE } from './wording.ts';

/** For each status: the badge's text, the punctuation that a screen reader gets after it, and any further words. */
export const STATUSES: Record<Status, [mark: string, joint: string, more?: string]> = {
  active: ['In effect', '. '],
  partial: ['Partly in effect', ': '],
  failed: ['Not in effect', ': '],
  unread: ['Stored', '. ', 'The app was not seen reading it.'],
  unobserved: ['Stored', '. ', 'Whether the app reads it cannot be seen without the hook.'],
  pending: ['Applied', ' ', 'after the page loaded.'],
  foreign: ['Left as it is', '. ', `To check or reset it, use ${ELSEWHERE}.`],
};

const ADDED = 'The app did not have this flag, and may not know it.';

export interface RowDisplay {
  status?: Status | 'staged';
  /** Undefined for a value that is shown in a field. */
  isChecked?: boolean;
  field: { text: string; placeholder?: string; hasLines: boolean };
  /** The value is masked unless the tester has pressed Show. */
  isSecret: boolean;
  isMasked: boolean;
  /** The flag can be neither unset nor given a value of another type. */
  isFixed: boolean;
  mayReset: boolean;
  description?: string;
  /** Only screen readers get `joint`, and with `isBrief` also `detail`, so that a tap does not change the row's height. */
  badge?: { mark: string; joint: string; detail: string; isBrief: boolean };
  error?: string;
  warning?: string;
}

/** Pretty-prints JSON, unless parsing would change it, as by rounding a long number. */
function layOut(json: string): string {
  const value = parse(json);
  return stringify(value) === json ? stringify(value, 2) : json;
}

export function displayOf(row: Row, { page, edits, list, options }: Session): RowDisplay {
  const id = idOf(row);
  const [staged, applied, draft] = [
    edits.staged.get(id),
    page.applied.get(id),
    edits.drafts.get(id),
  ];
  const value = edits.chosenValue(row);
  const meaning = meaningOf(row, value);
  const canFlip = showsAsSwitch(row, value);
  const isSwitch = canFlip && !draft && !list.asText.has(id);
  const isSecret = !canFlip && [value, row.own].some((one) => options.isSecret(row, one));
  const isMasked = isSecret && !list.revealed.has(id);
  const show = (raw: Raw): string => (isMasked ? MASK : showValue(row, raw));
  const isJson =
    !row.codec && typeOf(row.own ?? value) === 'json' && /^\s*[[{]/.test(row.own ?? value ?? '');

  function describeBadge(): RowDisplay['badge'] {
    if (staged) {
      const before = applied ? applied.value : row.own;
      // Show a new flag's text in quotes, since there is no own value to tell `"false"` from `false` by.
      const isNewText = !IS_COMPACT && row.own === null && value?.[0] === '"' && !isMasked;
      const detail =
        (isNewText ? value : show(value)) + (value === before ? '' : `, was ${show(before)}`);
      return { mark: 'Staged', joint: ': ', detail, isBrief: isSwitch && !applied };
    }
    if (!applied) return undefined;
    const [mark, joint, reason = options.explain(applied, page)] = STATUSES[applied.status];
    const isOwnKnown = row.own || !(isFromTest(applied) || applied.isRecovered);
    const own = isOwnKnown ? `App value: ${show(row.own)}` : '';
    const isAdded = row.unlisted && (row.parent || !(row.isGone || row.others?.length));
    const remark = !IS_COMPACT && isAdded && applied.status === 'active' && ADDED;
    const detail = [reason, remark, value === null && 'Unset.', own].filter(Boolean).join(' ');
    return { mark, joint, detail, isBrief: false };
  }

  return {
    status: staged ? 'staged' : applied?.status,
    isChecked: isSwitch ? !!rawToBoolean(meaning) : undefined,
    field: {
      text: isMasked
        ? MASK
        : (draft?.text ?? (isJson && value ? layOut(value) : toText(meaning ?? '""'))),
      placeholder: meaning === null ? showValue(row, null) : undefined,
      hasLines: !isMasked && (isJson || `${row.own}${value}`.includes('\\n')),
    },
    isSecret,
    isMasked,
    isFixed:
      row.item === 'member' || !!row.codec || (!!row.isRequired && !canFlip && !row.canBeOff),
    mayReset: !!(staged || applied || draft),
    description:
      row.description ||
      (!IS_COMPACT && value === null && !applied && !staged ? row.whenAbsent : undefined),
    badge: draft?.error ? undefined : describeBadge(),
    error: draft?.error,
    warning: staged?.warning,
  };
}

/** Invalid text stays in the field with its error, which blocks Apply. */
export function typeInto(row: Row, text: string, { edits, list, options }: Session): void {
  const id = idOf(row);
  const isFree = !row.codec && (list.asText.has(id) || stateOf(row) !== undefined);
  let error: string | undefined;
  try {
    edits.stage(row, (isFree ? fromFreeText : fromText)(row, text));
  } catch (problem) {
    error = messageOf(problem);
    if (error === NOT_JSON) error += options.whereJsonBreaks?.(text.trim()) ?? '';
  }
  edits.drafts.set(id, { row, text, error });
  // Never mask a field that is being typed in, even if its text starts to look like a secret.
  list.revealed.add(id);
}

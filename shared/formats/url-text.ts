/** Text that may be URL-encoded, as in a cookie or an attribute. */

const ESCAPE = /%[\da-f]{2}/i;
/** One character as it is spelled: a run of UTF-8 escapes such as `%C3%A9`, or the character itself. */
const CHARACTER = /%[c-f].(?:%[89ab].)+|%..|./gis;

/** Plain JSON has quotes, and so is never taken for encoded text. */
export function decodeText(spelled: string): string {
  // An encoder that escapes a plus sign, as PHP's does, writes a bare one for a space.
  const isPlusSpace = spelled.includes('+') && /%2b/i.test(spelled);
  if (spelled.includes('"') || (isPlusSpace && spelled.includes('%20'))) return spelled;
  try {
    return decodeURIComponent(isPlusSpace ? spelled.replaceAll('+', ' ') : spelled);
  } catch {
    return spelled;
  }
}

/** A sample for `encodeLike`: each distinct escape and punctuation mark, such as `%7B%22:`. Undefined for plain text. */
export function spellingOf(spelled: string): string | undefined {
  const marks = spelled.match(CHARACTER)?.filter((one) => !/^\w$/.test(one));
  return decodeText(spelled) === spelled ? undefined : [...new Set(marks)].join('');
}

/** Spells each character as `like` does, since encoders differ in what they escape. */
export function encodeLike(text: string, like: string): string {
  if (!ESCAPE.test(like) || decodeText(like) === like) return text;
  const spellings = new Map(
    like.match(CHARACTER)?.map((spelled) => [decodeText(spelled), spelled]),
  );
  if (like.includes('+') && /%2b/i.test(like)) spellings.set(' ', '+').set('+', '%2B');
  return [...text].map((char) => spellings.get(char) ?? encodeURIComponent(char)).join('');
}

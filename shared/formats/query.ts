/** Matching a name in any of its spellings: `newCheckout`, `new-checkout` and `NEW_CHECKOUT`. */

const JOINTS = /[\s_.-]+/g;
const SPECIAL = /[\\^$.*+?()[\]{}|]/g;

export const escapeRegExp = (text: string): string => text.replace(SPECIAL, '\\$&');

/** The same for all the spellings of one name. Dots part a group from its flag, and so stay. */
export const plainName = (name: string): string => name.replace(/[\s_-]+/g, '').toLowerCase();

/** `promo`, of `cart.promo`. */
export const lastPartOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** A pattern for each word that a tester has typed. */
export const patternsOf = (query: string): RegExp[] =>
  (query.match(/\S+/g) ?? []).map((word) => {
    const letters = [...(word.replace(JOINTS, '') || word)];
    return RegExp(letters.map(escapeRegExp).join('[_.-]*'), 'iu');
  });

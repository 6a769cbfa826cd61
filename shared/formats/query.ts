/** Matching a name in any of its spellings: `newCheckout`, `new-checkout` and `NEW_CHECKOUT`. */

const JOINTS = /[\s_.-]+/g;
const SPECIAL = /[\\^$.*+?()[\]{}|]/g;

export const escapeRegExp = (text: string): string => text.replace(SPECIAL, '\\$&');

/** One form for all the spellings of a name. Dots stay, since they separate a group from its flag. */
export const plainName = (name: string): string => name.replace(/[\s_-]+/g, '').toLowerCase();

/** `cart.promo` gives `promo`. */
export const lastPartOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** A pattern for each word that a tester has typed. */
export const patternsOf = (query: string): RegExp[] =>
  (query.match(/\S+/g) ?? []).map((word) => {
    const letters = [...(word.replace(JOINTS, '') || word)];
    return RegExp(letters.map(escapeRegExp).join('[_.-]*'), 'iu');
  });

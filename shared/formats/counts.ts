/** Telling a 0 or a 1 that is a number from one that is a switch. */
import type { Flag } from './flag.ts';
import { fitsFlags, suggestsFigure, suggestsSwitch } from './naming.ts';
import { isOn } from './spelling.ts';

const ZERO_OR_ONE = /^"?[01]"?$/;

const holderOf = ({ path }: Flag): string => path.slice(0, -1).join();

/** It is a number if its name is a figure's, or if the switches around it are spelled another way. */
export function markCounts(flags: Flag[]): void {
  const digits = flags.filter(({ own }) => ZERO_OR_ONE.test(own ?? ''));
  const words = digits.length
    ? flags.filter(
        ({ own, item }) => item !== 'member' && isOn(own) !== undefined && !/\d/.test(`${own}`),
      )
    : [];
  const holders = new Set(words.map(holderOf));
  for (const flag of digits) {
    const key = flag.path.at(-1) ?? flag.name;
    // A collection of flags has its own spelling, whatever the config around it has.
    const hasWords = flag.path.some(fitsFlags) ? holders.has(holderOf(flag)) : words.length > 0;
    const isAmongWords =
      hasWords && flag.own?.[0] !== '"' && !suggestsSwitch(key) && !fitsFlags(key);
    flag.isCount = suggestsFigure(key) || isAmongWords;
  }
}

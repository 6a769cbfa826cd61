import { h, type VNode } from 'preact';
import type { Tool } from '../../edition.ts';
import { AddMenu } from './index.tsx';
import { likelyHomes } from './likely-homes.ts';
import { SearchOffer } from './search-offer.tsx';
import { ShapeChoice } from './shape-choice.tsx';
import { Suggestions } from './suggestions.tsx';

const Menu = (): VNode => (
  <AddMenu homesOf={likelyHomes} ShapeChoice={ShapeChoice} Suggestions={Suggestions} />
);

/** Add, with all the help that there is for it. */
export const guidedAdd: Tool = { Menu, Below: SearchOffer };

import type { Tool } from '../edition.ts';
import { add } from './add/index.tsx';
import { bisect } from './bisect/index.tsx';
import { bulk } from './bulk.tsx';
import { frames } from './frames.tsx';
import { hashedNames } from './hashed-names.tsx';
import { importTool } from './import/index.tsx';
import { missedKeys } from './missed-keys.tsx';
import { pause } from './pause.tsx';
import { pins } from './pins.tsx';
import { places } from './places.tsx';
import { presets } from './presets.tsx';
import { reseed } from './reseed.tsx';
import { searchPage } from './search-page.tsx';
import { awaited } from './share/awaited.tsx';
import { share } from './share/index.tsx';
import { offerSources } from './share/offer-sources.tsx';
import { linkReceiver } from './share/receive-link.ts';
import { strays } from './strays.tsx';
import { undo } from './undo.tsx';
import { usedNames } from './used-names.tsx';
import { variants } from './variants.tsx';
import { watch } from './watch.tsx';

/** Every tool, in the order of the menu. */
export const ALL_TOOLS: Tool[] = [
  frames,
  presets,
  bulk,
  undo,
  pause,
  share,
  linkReceiver,
  offerSources,
  awaited,
  watch,
  usedNames,
  add,
  importTool,
  reseed,
  bisect,
  hashedNames,
  searchPage,
  pins,
  variants,
  places,
  strays,
  missedKeys,
];

/** The edition for Chromium-based browsers, which store a bookmark of any length. */

import { fullEdition } from './full-edition.ts';
import { createMover } from './move.ts';
import { start } from './start.ts';

start(fullEdition, createMover);

/** For Chromium's family, which stores a URL of any length. */

import { fullEdition } from './full-edition.ts';
import { createMover } from './move.ts';
import { start } from './start.ts';

start(fullEdition, createMover);

/** For Chromium's family, which stores a URL of any length. */
import { drag } from './drag.ts';
import { fullEdition } from './full-edition.ts';
import { start } from './start.ts';

start(fullEdition, drag);

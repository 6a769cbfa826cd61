/** The entry `flaglet/early`, and the extension's content script. */
import { ALL_GUARDS } from './guards.ts';
import { installHook } from './install.ts';

if (typeof window !== 'undefined') installHook(window, 'lasting', ALL_GUARDS);

/** The entry `flaglet/early`, and `early.js`. */
import { ALL_GUARDS } from './guards.ts';
import { installHook } from './install.ts';

if (typeof window !== 'undefined') installHook(window, 'lasting', ALL_GUARDS);

/** The entry `flaglet/early`, `early.js` and the extension's content script. */
import { installHook } from './install.ts';

if (typeof window !== 'undefined') installHook(window, 'lasting');

/** `early.js`, which an app serves to all its users, and so has a budget. */
import type { Guard } from '../sources/hook.ts';
import { installHook } from './install.ts';

// An override is written into its cookie anyway, and an app that can add this script can as well
// name its global or use `flaglet/openfeature`.
const guards = import.meta.glob<Guard>(
  ['../sources/*/guard.ts', '!**/{cookies,hashed-globals,openfeature}/*'],
  {
    eager: true,
    import: 'guard',
  },
);

if (typeof window !== 'undefined') installHook(window, 'lasting', Object.values(guards));

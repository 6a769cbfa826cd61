/** True in the compact edition's build, where the minifier then drops what lies behind a test of it. */
export const IS_COMPACT = import.meta.env.MODE === 'compact';

/** True in the compact edition's build, so that the minifier drops code behind `!IS_COMPACT`. */
export const IS_COMPACT = import.meta.env.MODE === 'compact';

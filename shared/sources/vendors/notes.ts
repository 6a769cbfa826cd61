/** In place of an environment, these begin the names of payloads that were not fetched. A bootstrap's has notes of its own. */
export const CACHE = 'cache:';
export const BOOTSTRAP = 'bootstrap:';

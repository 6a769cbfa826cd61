const NOT_IN_A_NAME = /\W/g;

/** The names in a text that fit a pattern such as `__kit_*`. */
export const namesLike = (pattern: string, text: string): string[] =>
  text.match(RegExp(`\\b${pattern.replace(NOT_IN_A_NAME, '')}[a-zA-Z\\d]{5,}\\b`, 'g')) ?? [];

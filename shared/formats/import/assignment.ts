/** A value for the flag of some name. */
export interface Assignment {
  name: string;
  value: string;
  line: number;
  /** The keys of an object, for when it is a group of flags rather than one flag's JSON. */
  members?: Assignment[];
}

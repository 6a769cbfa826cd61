import { VENDORS } from '../sources/vendors/all.ts';
import { describePayload } from '../sources/vendors/flags.ts';
import { patchPayload } from '../sources/vendors/payload.ts';
import { listRows, valueAt } from '../sources/vendors/rows.ts';

export const vendorNamed = (name) => VENDORS.find(({ protocol }) => protocol.name === name);

/** `values` has dotted paths for keys. */
export const toOverrides = (values) =>
  Object.entries(values).map(([path, value]) => ({
    path: path.split('.'),
    value: JSON.stringify(value),
  }));

/** What the SDK gets of a payload, what the list shows, and which overrides it takes to hold. */
export function run(name, body, values = {}, event = undefined) {
  const vendor = vendorNamed(name);
  const { protocol } = vendor;
  const own = JSON.stringify(body);
  const overrides = toOverrides(values);
  const { seen } = patchPayload(protocol, own, overrides, event);
  const flagsIn = (text) => JSON.parse(JSON.stringify(describePayload(vendor, text, event).flags));
  const rows = listRows(protocol, flagsIn(own), [], overrides).filter((row) => !row.isAlias);
  return {
    body: JSON.parse(seen),
    rows: Object.fromEntries(rows.map((row) => [row.name, row])),
    failed: overrides
      .filter((one) => valueAt(protocol, flagsIn(seen), one) !== one.value)
      .map(({ path }) => path.join('.')),
  };
}

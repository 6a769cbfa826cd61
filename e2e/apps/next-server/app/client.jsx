'use client';

import { defineFlags, useFlag } from 'flaglet/react';

const local = defineFlags([{ name: 'promo' }]);

export function Client() {
  return <p>{`client ${useFlag('beta')}, promo ${local.useFlag('promo')}`}</p>;
}

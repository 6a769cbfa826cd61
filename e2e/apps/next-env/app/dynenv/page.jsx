'use client';

import { env, envParsers } from 'next-dynenv';

export default function Page() {
  const promo = envParsers.boolean('NEXT_PUBLIC_PROMO') ? 'on' : 'off';
  return <h1>{`promo ${promo}, features ${env('NEXT_PUBLIC_FEATURES')}`}</h1>;
}

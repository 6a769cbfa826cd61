'use client';

import { env } from 'next-runtime-env';

export default function Page() {
  return <h1>{`promo ${env('NEXT_PUBLIC_PROMO')}`}</h1>;
}

import Link from 'next/link';
import { useEffect, useState } from 'react';

export const getServerSideProps = () => ({
  props: {
    user: { name: 'ann', admin: false },
    product: { features: ['waterproof', 'light'] },
    featureFlags: { promo: false },
  },
});

export default function Page({ featureFlags }) {
  const [text, setText] = useState('Loading');
  useEffect(() => setText(`promo ${featureFlags.promo}`), [featureFlags]);
  return (
    <>
      <h1>{text}</h1>
      <Link href="/orders">Orders</Link>
    </>
  );
}

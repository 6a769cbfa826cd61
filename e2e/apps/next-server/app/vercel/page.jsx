import { FlagValues } from 'flags/react';

export default function Page() {
  return <FlagValues values={{ promo: false }} />;
}

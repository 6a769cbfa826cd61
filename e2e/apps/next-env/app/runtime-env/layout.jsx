import { PublicEnvScript } from 'next-runtime-env';

export default function Layout({ children }) {
  return (
    <html lang="en">
      <head>
        <PublicEnvScript />
      </head>
      <body>{children}</body>
    </html>
  );
}

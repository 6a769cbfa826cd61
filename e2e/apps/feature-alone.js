export { Feature } from 'flaglet/react';

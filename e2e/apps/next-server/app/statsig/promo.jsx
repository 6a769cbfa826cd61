'use client';
import { useGateValue } from '@statsig/react-bindings';

export const Promo = () => <h1>promo {useGateValue('promo') ? 'on' : 'off'}</h1>;

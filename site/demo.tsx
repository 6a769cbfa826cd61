import '../shared/early/index.ts';
import { h, render, type VNode } from 'preact';
import { defineFlags, Feature, useFlag } from '../shared/feature/preact.ts';

const shop = defineFlags([
  { name: 'promo', description: 'Free-shipping strip above the product' },
  { name: 'one-click', description: 'Buy without visiting the cart', active: true },
]);

function Shop(): VNode {
  return (
    <div>
      <shop.Feature name="promo">
        <p class="promo">Free shipping this week</p>
      </shop.Feature>
      <h3>Enamel mug, {useFlag('CURRENCY')}12</h3>
      <Feature name="reviews">
        <p>★★★★☆ 31 reviews</p>
      </Feature>
      <Feature name="SHOW_STOCK">
        <p>Only 3 left</p>
      </Feature>
      <p>
        {shop.useFlag('one-click') ? 'Buy now' : 'Add to cart'}
        <Feature name="wishlist"> · Save for later</Feature>
      </p>
    </div>
  );
}

render(<Shop />, document.getElementById('demo') as HTMLElement);

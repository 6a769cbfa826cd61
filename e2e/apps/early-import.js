import 'flaglet/early';

window.result = window.__ENV.PROMO;

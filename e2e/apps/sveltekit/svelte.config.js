import adapter from '@sveltejs/adapter-node';

// The name of SvelteKit's global is a hash of the version.
export default {
  kit: { adapter: adapter({ out: process.env.OUT }), version: { name: process.env.RELEASE } },
};

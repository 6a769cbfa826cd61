<script>
import { onMount } from 'svelte';
import { env } from '$env/dynamic/public';

onMount(() => {
  document.querySelector('h1').textContent = `chat ${env.PUBLIC_CHAT}`;
});
</script>

<h1>Loading</h1>

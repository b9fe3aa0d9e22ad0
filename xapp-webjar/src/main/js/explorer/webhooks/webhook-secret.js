import {copyText} from '../clipboard.js';
import {defineComponent, onMounted, ref} from '../runtime.js';

/** The secret of a new webhook, which the server tells only once. */
export default defineComponent({
  props: {url: String, secret: String},
  emits: ['done'],
  setup() {
    const copyButton = ref();
    const copied = ref(false);
    onMounted(() => copyButton.value.focus());
    return {copyButton, copied, copy: async () => copied.value = await copyText('xapp-secret')};
  },
  template: `
    <div class="xapp-note xapp-note-warning" role="group" aria-labelledby="xapp-secret-intro">
      <p id="xapp-secret-intro">{{ t('webhooks.secret', url) }}</p>
      <p><code id="xapp-secret">{{ secret }}</code></p>
      <div class="xapp-row">
        <button ref="copyButton" type="button" class="btn btn-primary" aria-live="polite" @click="copy">
          {{ t(copied ? 'code.copied' : 'code.copy') }}</button>
        <button type="button" class="btn btn-default" @click="$emit('done')">{{ t('webhooks.secretKept') }}</button>
      </div>
    </div>`
});

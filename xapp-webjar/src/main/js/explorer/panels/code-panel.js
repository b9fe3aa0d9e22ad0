import {copyText} from '../clipboard.js';
import {formatUser} from '../format.js';
import {options, paging} from '../route.js';
import {APP_PROPS, computed, defineComponent, host, ref, restUrl, watch} from '../runtime.js';
import {snippets} from './snippets.js';

export default defineComponent({
  props: {...APP_PROPS, total: Number},
  setup(props) {
    const codes = computed(() => {
      const {limit, offset} = paging();
      return snippets({app: props.app.id, url: restUrl(props.app, 'items'), user: formatUser(host.user ?? ''),
        options: {...options('query', 'search', 'order'), limit, ...offset ? {offset} : {}}});
    });
    const copied = ref('');
    watch(codes, () => copied.value = '');

    /** @param {string} language */
    async function copy(language) {
      copied.value = await copyText(`xapp-code-${language}`) ? language : '';
    }
    return {codes, copied, copy};
  },
  template: `
    <div>
      <div v-for="(code, language) in codes" class="xapp-snippet">
        <div class="xapp-row">
          <h3>{{ language }}</h3>
          <span class="xapp-muted">{{ t('code.' + language) }}</span>
          <button type="button" class="btn btn-default btn-sm" aria-live="polite"
            :aria-describedby="'xapp-code-' + language" @click="copy(language)">
            {{ t(copied === language ? 'code.copied' : 'code.copy') }}</button>
        </div>
        <pre :id="'xapp-code-' + language" tabindex="0" role="region" :aria-label="language">{{ code }}</pre>
      </div>
    </div>`
});

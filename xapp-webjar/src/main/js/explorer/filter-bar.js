import {quoteName, readableFields} from './format.js';
import {go, route} from './route.js';
import {APP_PROPS, computed, defineComponent, onUnmounted, ref, watch} from './runtime.js';

const SEARCH_DELAY_MS = 300;

/** @param {import('./runtime.js').Schema} schema @returns {string} a filter that suits the app */
function example(schema) {
  const fields = readableFields(schema);
  const list = fields.find(field => field.values?.length);
  const number = fields.find(field => field.type === 'Number');
  const text = fields.find(field => field.type === 'String' || field.type === 'Text');
  return [
    list && `${quoteName(list.name)} ${list.multiple ? 'has' : '='} '${list.values[0].replaceAll("'", "''")}'`,
    number && `${quoteName(number.name)} > 10`,
    `${text ? quoteName(text.name) : 'doc.title'} contains 'a'`
  ].filter(Boolean).slice(0, 2).join(' and ');
}

export default defineComponent({
  props: {
    schema: APP_PROPS.schema,
    matches: {type: /** @type {import('vue').PropType<import('./task.js').Task<number>>} */ (Object), required: true}
  },
  setup(props) {
    const query = ref(route.query);
    const search = ref(route.search);
    const queryInput = ref();
    watch(() => route.query, value => query.value = value);
    watch(() => route.search, value => search.value = value);

    let timer = 0;
    function searchSoon() {
      clearTimeout(timer);
      timer = setTimeout(() => go({search: search.value, page: ''}, {replace: true}), SEARCH_DELAY_MS);
    }
    onUnmounted(() => clearTimeout(timer));

    /** The filter, cut around the word at which the server stopped. */
    const mistake = computed(() => {
      const position = props.matches.error?.position;
      if (position === undefined) {
        return null;
      }
      const word = /^('[^']*'?|`[^`]*`?|[\p{L}\p{N}_.]+|\S)?/u.exec(route.query.slice(position))?.[0] ?? '';
      return {position, word, before: route.query.slice(0, position), after: route.query.slice(position + word.length)};
    });
    watch(mistake, at => at && query.value === route.query
      && queryInput.value.setSelectionRange(at.position, at.position + at.word.length));

    function apply() {
      clearTimeout(timer);
      go({query: query.value, search: search.value, page: ''});
    }
    return {query, search, queryInput, mistake, searchSoon, apply, placeholder: example(props.schema)};
  },
  template: `
    <form class="xapp-filter" @submit.prevent="apply">
      <div class="xapp-filter-query">
        <label for="xapp-query">{{ t('filter.query') }}</label>
        <input id="xapp-query" ref="queryInput" v-model="query" class="form-control" :placeholder="placeholder"
          spellcheck="false" autocapitalize="off" autocomplete="off" :aria-invalid="!!mistake"
          aria-describedby="xapp-query-error">
      </div>
      <div class="xapp-filter-search">
        <label for="xapp-search">{{ t('filter.search') }}</label>
        <input id="xapp-search" v-model="search" type="search" class="form-control" autocomplete="off"
          @input="searchSoon">
      </div>
      <button class="btn btn-default">{{ t('filter.apply') }}</button>
    </form>
    <div id="xapp-query-error">
      <ErrorNote :error="matches.error" :retry="matches.retry">
        <code v-if="mistake" class="xapp-mistake"><span v-text="mistake.before"/><mark v-text="mistake.word || ' '"
          /><span v-text="mistake.after"/></code>
      </ErrorNote>
    </div>
    <div class="xapp-filter-foot">
      <span class="xapp-total" role="status">{{ matches.result == null ? ''
        : t(matches.result === 1 ? 'filter.one' : 'filter.total', formatNumber(matches.result)) }}</span>
      <a v-if="route.query || route.search" :href="href({query: '', search: '', page: ''})">{{ t('filter.clear') }}</a>
      <details>
        <summary>{{ t('filter.help') }}</summary>
        <p>{{ t('filter.syntax') }}</p>
        <p><code v-for="operator in ['=', '!=', '<', '<=', '>', '>=', 'in (…)', 'contains', 'startsWith', 'endsWith',
          'has', 'hasAny (…)', 'hasAll (…)', 'is empty', 'is not empty']">{{ operator }}</code></p>
        <p><code v-for="(field, name) in schema">{{ name }}</code></p>
      </details>
    </div>`
});

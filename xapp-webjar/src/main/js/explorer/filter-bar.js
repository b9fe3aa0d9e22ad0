import {quote} from './filter/conditions.js';
import {applyDraft, draft, useApplySoon} from './filter/draft.js';
import FilterBuilder from './filter/filter-builder.js';
import {quoteName, readableFields} from './format.js';
import {route, searched} from './route.js';
import {APP_PROPS, computed, defineComponent, ref, watch} from './runtime.js';

/** @param {import('./runtime.js').Schema} schema @returns {string} a filter that suits the app */
function example(schema) {
  const fields = readableFields(schema);
  const list = fields.find(field => field.values?.length);
  const number = fields.find(field => field.type === 'Number');
  const text = fields.find(field => field.type === 'String' || field.type === 'Text');
  return [
    list && `${quoteName(list.name)} ${list.multiple ? 'has' : '='} ${quote(list.values[0])}`,
    number && `${quoteName(number.name)} > 10`,
    `${text ? quoteName(text.name) : 'doc.title'} contains 'a'`
  ].filter(Boolean).slice(0, 2).join(' and ');
}

export default defineComponent({
  components: {FilterBuilder},
  props: {
    ...APP_PROPS,
    matches: {type: /** @type {import('vue').PropType<import('./task.js').Task<number>>} */ (Object), required: true}
  },
  setup(props) {
    const queryInput = ref();

    /** The filter, cut around the word at which the server stopped. */
    const mistake = computed(() => {
      const found = props.matches.error?.position;
      if (found === undefined) {
        return null;
      }
      // Beside a search for labels, the filter is sent in parentheses.
      const position = searched.filter ? found - 1 : found;
      const word = /^('[^']*'?|`[^`]*`?|[\p{L}\p{N}_.]+|\S)?/u.exec(route.query.slice(position))?.[0] ?? '';
      return {position, word, before: route.query.slice(0, position), after: route.query.slice(position + word.length)};
    });
    watch(mistake, at => at && draft.query === route.query
      && queryInput.value.setSelectionRange(at.position, at.position + at.word.length));

    const clear = () => Object.assign(draft, {query: '', search: ''});
    return {draft, queryInput, mistake, applyDraft, clear, searchSoon: useApplySoon('search'),
      placeholder: example(props.schema)};
  },
  template: `
    <form class="xapp-filter" @submit.prevent="applyDraft">
      <div class="xapp-filter-query">
        <label for="xapp-query">{{ t('filter.query') }}</label>
        <input id="xapp-query" ref="queryInput" v-model="draft.query" class="form-control" :placeholder="placeholder"
          spellcheck="false" autocapitalize="off" autocomplete="off" :aria-invalid="!!mistake"
          aria-describedby="xapp-query-error">
      </div>
      <div class="xapp-filter-search">
        <label for="xapp-search">{{ t('filter.search') }}</label>
        <input id="xapp-search" v-model="draft.search" type="search" class="form-control" autocomplete="off"
          @input="searchSoon">
      </div>
      <button class="btn btn-default">{{ t('filter.apply') }}</button>
    </form>
    <FilterBuilder :app="app" :schema="schema"/>
    <div id="xapp-query-error">
      <ErrorNote :error="matches.error" :retry="matches.retry">
        <code v-if="mistake" class="xapp-mistake"><span v-text="mistake.before"/><mark v-text="mistake.word || ' '"
          /><span v-text="mistake.after"/></code>
      </ErrorNote>
    </div>
    <div class="xapp-filter-foot">
      <span class="xapp-total" role="status">{{ matches.result == null ? ''
        : t(matches.result === 1 ? 'filter.one' : 'filter.total', formatNumber(matches.result)) }}</span>
      <a v-if="route.query || route.search" :href="href({query: '', search: '', page: ''})" @click="clear">
        {{ t('filter.clear') }}</a>
      <details>
        <summary>{{ t('filter.help') }}</summary>
        <p>{{ t('filter.syntax') }}</p>
        <p>{{ t('filter.labels') }}</p>
        <p><code v-for="operator in ['=', '!=', '<', '<=', '>', '>=', 'in (…)', 'contains', 'startsWith', 'endsWith',
          'has', 'hasAny (…)', 'hasAll (…)', 'is empty', 'is not empty']">{{ operator }}</code></p>
        <p><code v-for="(field, name) in schema">{{ name }}</code></p>
      </details>
    </div>`
});

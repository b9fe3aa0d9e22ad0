import {APP_PROPS, computed, defineComponent, nextTick, ref, watch} from '../runtime.js';
import ConditionRow from './condition-row.js';
import {filterFields, operatorsOf, readFilter, writeFilter} from './conditions.js';
import {draft, useApplySoon} from './draft.js';

/** @typedef {import('./conditions.js').Condition & {key: number}} Row */

/** The filter as conditions to pick. It and the text follow each other. */
export default defineComponent({
  components: {ConditionRow},
  props: APP_PROPS,
  setup(props) {
    const fields = computed(() => filterFields(props.schema));
    /** @type {import('vue').Ref<{joiner: string, conditions: Row[]} | null>} */
    const filter = ref(null);
    const element = ref();
    const adder = ref();
    const applySoon = useApplySoon('query');
    let keys = 0;

    watch(() => draft.query, text => {
      // The builder's own text leaves the conditions that have no value yet where they are.
      if (!filter.value || writeFilter(filter.value) !== text) {
        const read = readFilter(text, fields.value);
        filter.value = read && {...read, conditions: read.conditions.map(each => ({...each, key: keys++}))};
      }
    }, {immediate: true});

    /** @param {object} part of the filter @param {object} changes */
    function edit(part, changes) {
      Object.assign(part, changes);
      draft.query = filter.value ? writeFilter(filter.value) : draft.query;
      applySoon();
    }

    async function add() {
      const [field] = fields.value;
      filter.value?.conditions.push({field, operator: operatorsOf(field)[0], value: '', key: keys++});
      await nextTick();
      [...element.value.querySelectorAll('[name=filter-field]')].at(-1).focus();
    }

    /** @param {Row} row */
    function remove(row) {
      edit(filter.value ?? {}, {conditions: filter.value?.conditions.filter(other => other !== row)});
      adder.value.focus();
    }
    return {fields, filter, element, adder, edit, add, remove};
  },
  template: `
    <div ref="element" class="xapp-builder">
      <template v-if="filter">
        <ConditionRow v-for="(row, index) in filter.conditions" :key="row.key" :app="app" :fields="fields"
          :condition="row" :number="index + 1" @edit="edit(row, $event)" @remove="remove(row)"/>
        <div class="xapp-builder-foot">
          <button ref="adder" type="button" class="btn btn-default" @click="add">{{ t('filter.add') }}</button>
          <select v-if="filter.conditions.length > 1" name="filter-joiner" class="form-control"
            :aria-label="t('filter.joiner')" :value="filter.joiner"
            @change="edit(filter, {joiner: $event.target.value})">
            <option v-for="joiner in ['and', 'or']" :value="joiner">{{ t('filter.' + joiner) }}</option>
          </select>
        </div>
      </template>
      <p v-else class="xapp-muted">{{ t('filter.textOnly') }}</p>
    </div>`
});

import {t} from '../messages.js';
import {APP_PROPS, defineComponent} from '../runtime.js';

/** @typedef {import('../../xapp/job.js').Column} Column */

/** @param {Column} column @param {Column[]} all @returns {string} what the option `columns` calls it */
export function columnKey({header, position}, all) {
  return header && all.filter(other => other.header === header).length === 1 ? header : `@${position}`;
}

/** Which field each column of a file goes to. */
export default defineComponent({
  props: {schema: APP_PROPS.schema, columns: {type: Array, required: true}},
  emits: ['map'],
  setup(props) {
    const targets = Object.entries({'@id': {label: t('item.id'), readOnly: false}, ...props.schema})
      .filter(([, field]) => !field.readOnly);
    /** @param {Column} column @param {Column[]} all */
    const caption = (column, all) => columnKey(column, all) === column.header ? column.header
      : `${t('import.column', column.position)} ${column.header}`.trim();
    return {targets, columnKey, caption};
  },
  template: `
    <fieldset v-if="columns.length" class="xapp-field">
      <legend>{{ t('import.columns') }}</legend>
      <div class="xapp-columns">
        <label v-for="column in columns"><span :title="column.header">{{ caption(column, columns) }}</span>
          <select class="form-control" :name="columnKey(column, columns)"
            :value="column.undecided ? '?' : column.field ?? ''"
            @change="$emit('map', column, $event.target.value || null)">
            <option v-if="column.undecided" value="?" disabled>{{ t('import.undecided') }}</option>
            <option value="">{{ t('import.leftOut') }}</option>
            <option v-for="[name, {label}] in targets" :value="name">{{ label }}</option>
            <option v-if="column.field && !targets.some(([name]) => name === column.field)">{{ column.field }}</option>
          </select>
        </label>
      </div>
    </fieldset>`
});

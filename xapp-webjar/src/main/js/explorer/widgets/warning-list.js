import {defineComponent} from '../runtime.js';

/** A file's warnings. The slot can put a way to settle one beside it. */
export default defineComponent({
  props: {warnings: {type: Array, default: () => []}, schema: {type: Object, required: true}},
  template: `
    <div v-if="warnings.length" class="xapp-note xapp-warnings" tabindex="0" role="region"
      :aria-label="t('import.warnings')">
      <ul>
        <li v-for="warning in warnings" :data-code="warning.code">
          <span v-if="warning.field || warning.row" class="xapp-place">{{ [schema[warning.field]?.label
            ?? warning.field, warning.row && t('import.inRow', warning.row)].filter(Boolean).join(', ') + ': ' }}</span>
          {{ warning.message }}. <slot :warning="warning"/>
        </li>
      </ul>
    </div>`
});

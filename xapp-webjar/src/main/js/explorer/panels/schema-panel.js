import {formatValue, isEmpty} from '../format.js';
import {t} from '../messages.js';
import {APP_PROPS, defineComponent, restUrl} from '../runtime.js';

/** @param {import('../runtime.js').Field} field @returns {string} */
function details(field) {
  return [
    field.numberType,
    ...['multiple', 'readOnly', 'writeOnly'].filter(flag => field[flag]).map(flag => t(`schema.${flag}`)),
    field.maxLength && t('schema.maxLength', field.maxLength),
    field.pattern && t('schema.pattern', field.pattern),
    !isEmpty(field.default) && t('schema.default', formatValue(field, field.default))
  ].filter(Boolean).join(' · ');
}

export default defineComponent({
  props: APP_PROPS,
  setup: () => ({details, restUrl}),
  template: `
    <div>
      <div v-if="Object.keys(schema).length" class="xapp-scroll" tabindex="0" role="region"
        :aria-label="t('tab.schema')">
        <table class="xapp-table xapp-schema">
          <thead><tr>
            <th v-for="name in ['name', 'label', 'type', 'details']" scope="col">{{ t('schema.' + name) }}</th>
          </tr></thead>
          <tbody><tr v-for="(field, name) in schema">
            <th scope="row"><code>{{ name }}</code></th>
            <td>{{ field.label }}<p class="xapp-hint">{{ field.hint }}</p></td>
            <td>{{ field.type }} <small v-if="field.xwikiType !== field.type">{{ field.xwikiType }}</small></td>
            <td>
              <span v-for="key in field.values" class="xapp-chip" :title="formatValue(field, key)">{{ key }}</span>
              <a v-if="field.app" :href="href({app: field.app, tab: 'schema'}, {})">{{ field.app }}</a>
              <p class="xapp-hint">{{ details(field) }}</p>
            </td>
          </tr></tbody>
        </table>
      </div>
      <p v-else class="xapp-empty">{{ t('schema.empty') }}</p>
      <p class="xapp-row">
        <a class="btn btn-default" :href="restUrl(app, 'openapi.json')">{{ t('schema.openapi') }}</a>
        <a class="btn btn-default" :href="restUrl(app, 'types.d.ts')">{{ t('schema.types') }}</a>
      </p>
    </div>`
});

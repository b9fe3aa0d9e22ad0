import {formatValue, isEmpty} from '../format.js';
import DefinitionEditor from '../manage/definition-editor.js';
import {t} from '../messages.js';
import {go, route} from '../route.js';
import {APP_PROPS, defineComponent, ref, restUrl, watch, XApp} from '../runtime.js';
import {useLoad, writes} from '../task.js';

/** @param {import('../runtime.js').Field} field @returns {string} */
function details(field) {
  return [
    field.numberType,
    ...['required', 'sequence', 'day', 'multiple', 'readOnly', 'writeOnly', 'mustExist'].filter(flag => field[flag])
      .map(flag => t(`schema.${flag}`)),
    field.unique && t(field.unique === 'ignoreCase' ? 'schema.uniqueIgnoringCase' : 'schema.unique'),
    ...['min', 'max'].filter(key => key in field).map(key => t(`schema.${key}`, formatValue(field, field[key]))),
    field.onDelete && t(`schema.onDelete.${field.onDelete}`),
    field.maxLength && t('schema.maxLength', field.maxLength),
    field.pattern && t('schema.pattern', field.pattern),
    !isEmpty(field.default) && t('schema.default', field.default.expr ?? formatValue(field, field.default))
  ].filter(Boolean).join(' · ');
}

/** @param {import('../../xapp/app.js').Definition} definition @returns {string[]} what holds for the whole app */
function appRules({unique = [], itemId, itemTitle, refuseStaleSaves, rulesBindForms}) {
  return [
    ...unique.map(group => t('schema.uniqueTogether', group.join(', '))),
    itemId ? t('schema.itemId', itemId) : '',
    itemTitle ? t('schema.itemTitle', itemTitle) : '',
    refuseStaleSaves ? t('schema.refuseStaleSaves') : '',
    rulesBindForms ? t('schema.rulesBindForms') : ''
  ].filter(Boolean);
}

export default defineComponent({
  components: {DefinitionEditor},
  props: APP_PROPS,
  emits: ['redefined'],
  setup({app}, {emit}) {
    const defined = useLoad(async () => {
      const definition = app.id === '@pages' ? null : await XApp.builtIn(app).getDefinition();
      return {rules: definition ? appRules(definition) : [], problems: definition?.problems ?? []};
    });
    const element = ref();
    /** @type {import('vue').Ref<{violations: number} | null>} */
    const stored = ref(null);

    /** @param {{violations: number}} definition */
    function finish(definition) {
      stored.value = definition;
      emit('redefined');
      defined.retry?.();
      writes.value++;
      go({section: ''});
    }
    watch(() => route.section, (section, closed) => {
      if (section) {
        stored.value = null;
      } else {
        element.value?.querySelector(stored.value ? '.xapp-note-done' : `[data-section="${CSS.escape(closed)}"]`)
          ?.focus();
      }
    }, {flush: 'post'});
    return {details, restUrl, defined, element, stored, finish, hasClass: app.id !== '@pages'};
  },
  template: `
    <DefinitionEditor v-if="route.section && hasClass" :key="route.section" class="xapp-manage" :app="app"
      :schema="schema" :section="route.section" @stored="finish" @close="go({section: ''})"/>
    <div v-else ref="element" class="xapp-manage">
      <div v-if="stored" class="xapp-note xapp-note-done" tabindex="-1">
        <p>{{ t('define.stored') }}</p>
        <a v-if="stored.violations" :href="href({tab: 'violations'})">
          {{ t('violations.total', formatNumber(stored.violations)) }}</a>
      </div>
      <p v-if="hasClass" class="xapp-row">
        <a v-for="(key, section) in {add: 'define.addField', settings: 'define.settings'}" class="btn btn-default"
          :href="href({section})" :data-section="section">{{ t(key) }}</a>
      </p>
      <div v-if="Object.keys(schema).length" class="xapp-scroll" tabindex="0" role="region"
        :aria-label="t('tab.schema')">
        <table class="xapp-table xapp-schema">
          <thead><tr>
            <th v-for="name in ['name', 'label', 'type', 'details']" scope="col">{{ t('schema.' + name) }}</th>
          </tr></thead>
          <tbody><tr v-for="(field, name) in schema">
            <th scope="row">
              <a v-if="hasClass" class="btn btn-default btn-sm xapp-edit" :href="href({section: 'field:' + name})"
                :data-section="'field:' + name" :aria-label="t('define.editField', field.label)">
                {{ t('define.edit') }}</a>
              <code>{{ name }}</code></th>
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
      <TaskStatus :task="defined">
        <ul v-if="defined.result?.rules.length" class="xapp-rules">
          <li v-for="rule in defined.result.rules">{{ rule }}</li>
        </ul>
        <p v-for="{path, message} in defined.result?.problems" class="xapp-note">
          {{ t('schema.problem', path, message) }}</p>
      </TaskStatus>
      <p class="xapp-row">
        <a class="btn btn-default" :href="restUrl(app, 'openapi.json')">{{ t('schema.openapi') }}</a>
        <a class="btn btn-default" :href="restUrl(app, 'types.d.ts')">{{ t('schema.types') }}</a>
      </p>
    </div>`
});

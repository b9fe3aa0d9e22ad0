import {toDayInput} from '../format.js';
import {t} from '../messages.js';
import {APP_PROPS, computed, defineComponent, reactive, ref, watch, XApp} from '../runtime.js';
import {useLoad} from '../task.js';
import FieldInput from '../widgets/field-input.js';
import {SUGGESTIONS} from '../widgets/suggest-input.js';
import ChangeForm from './change-form.js';
import ChoiceList from './choice-list.js';
import {choicesOf, keysOf, KINDS, nameFor, toDraft, toPatch} from './field-draft.js';
import SettingInput from './setting-input.js';

/** Where the mistakes go of keys that have no input of their own. */
const PLACES = new Map([['', 'name'], ['type', 'kind'], ['xwikiType', 'kind'], ['labels', 'values']]);

/** @param {string} key @param {(string | boolean)[]} values */
const optionsOf = (key, values) => values.map(value => [value, t(`define.${key}.${value || 'none'}`)]);

/** @param {import('../../xapp/xapp.js').AppSummary[]} apps @param {string} [present] stays on offer in any case */
function appOptions(apps, present) {
  const offered = apps.filter(({id, technical}) => !technical || id === present)
    .map(({id, title}) => [id, title && title !== id ? `${title} (${id})` : id]);
  return present && !offered.some(([id]) => id === present) ? [[present, present], ...offered] : offered;
}

/** Adds a field, or changes or removes the one that is named. */
export default defineComponent({
  components: {ChangeForm, ChoiceList, FieldInput, SettingInput},
  props: {...APP_PROPS, definition: {type: Object, required: true}, stored: String},
  setup({app, schema, definition, stored}) {
    const field = stored ? definition.fields[stored] : undefined;
    const draft = reactive(toDraft(field));
    const name = ref(stored ?? '');
    watch(() => draft.label, (now, before) => {
      if (!field && name.value === nameFor(before ?? '')) {
        name.value = nameFor(now);
      }
    });
    const type = computed(() => draft.kind.split('.')[0]);
    // Values of one type mean nothing in another.
    watch(type, () => Object.assign(draft, {min: undefined, max: undefined, default: undefined, defaultKind: ''}));
    watch(() => draft.kind, () => draft.app = undefined);
    watch(() => draft.multiple, multiple => {
      const keys = [draft.default ?? []].flat().filter(Boolean);
      draft.default = multiple ? keys : keys[0];
    });
    // A definition does not have the wiki's zone; each date of a schema does.
    const timeZone = Object.values(schema).find(each => each.timeZone)?.timeZone;
    // Without it, a time that was typed becomes its day as text, which no zone moves.
    watch(() => draft.day, day => ['min', 'max', 'default']
      .filter(key => day && !timeZone && typeof draft[key] === 'number')
      .forEach(key => draft[key] = toDayInput(draft[key])));
    const keys = computed(() => keysOf(draft));
    const keyPatch = computed(() => toPatch(field, draft));
    const patch = computed(() =>
      Object.keys(keyPatch.value).length ? {fields: {[stored ?? name.value.trim()]: keyPatch.value}} : {});

    const apps = useLoad(async () => keys.value.includes('app') ? XApp.getApps({all: true}) : []);
    const options = computed(() => ({
      kind: [...new Set([...KINDS, toDraft(field).kind])].map(kind =>
        [kind, KINDS.includes(kind) ? t(`define.kind.${kind}`) : `${field.type} (${field.xwikiType})`]),
      numberType: optionsOf('numberType', ['long', 'double', 'integer', 'float']),
      unique: optionsOf('unique', ['', true, 'ignoreCase']),
      onDelete: optionsOf('onDelete', ['', 'restrict', 'clear', 'cascade']),
      defaultKind: optionsOf('defaultKind',
        ['', 'value', ...['Timestamp', 'Reference', 'String'].includes(type.value) ? ['moment'] : []]),
      app: [['', t('define.app.none')], ...appOptions(apps.result ?? [], field?.app)]
    }));

    /** How a value of the field is entered. Only a stored list has values to suggest. */
    const valueField = computed(() => {
      const {day, multiple, numberType} = draft;
      const choices = keys.value.includes('values') ? choicesOf(draft) : undefined;
      const isList = keys.value.includes('multiple');
      return {nameless: true, type: type.value, day: type.value === 'Timestamp' && day, timeZone,
        numberType, multiple: isList && multiple, freeText: isList && !choices, values: choices?.map(({key}) => key),
        labels: choices && Object.fromEntries(choices.map(({key, label}) => [key, label]))};
    });
    const suggest = async (/** @type {string} */ text) => stored && field.type === type.value && field.app === draft.app
      ? XApp.builtIn(app).getValues(stored, {text, limit: SUGGESTIONS}) : [];

    /** @param {string} path of a mistake @returns {string | undefined} the input that it belongs to */
    function placeOf(path) {
      const own = `fields.${stored ?? name.value.trim()}`;
      const key = path === own || path.startsWith(`${own}.`) ? path.slice(own.length + 1) : undefined;
      const place = key === undefined ? undefined : PLACES.get(key) ?? key;
      const shown = ['kind', ...field ? [] : ['name'], ...keys.value];
      return place && shown.includes(place) ? place : undefined;
    }

    /** What the server would take for something else. */
    function check() {
      const values = keys.value.includes('values') ? choicesOf(draft).map(({key}) => key) : [];
      const twice = values.find((key, at) => values.indexOf(key) < at);
      const hasNoTarget = draft.kind === 'Reference.DBList' && !draft.app && !draft.sql
        && ('xwikiType' in keyPatch.value || 'app' in keyPatch.value);
      return {
        name: !field && Object.hasOwn(definition.fields, name.value.trim()) && t('define.name.taken'),
        values: twice && t('define.values.twice', twice),
        app: hasNoTarget && t('define.app.missing')
      };
    }
    const untouched = JSON.stringify(patch.value);
    return {field, draft, name, keys, patch, apps, options, valueField, suggest, placeOf, check,
      isDirty: computed(() => JSON.stringify(patch.value) !== untouched),
      shape: computed(() => JSON.stringify(valueField.value))};
  },
  template: `
    <ChangeForm :app="app" :definition="definition" :patch="patch" :is-dirty="isDirty" :place-of="placeOf"
      :check="check" :title="field ? t('define.editField', field.label) : t('define.addField')" :removable="stored"
      v-slot="{errors}">
      <div class="xapp-grid">
        <SettingInput v-model="draft.label" name="label" :label="t('schema.label')" :error="errors.label"/>
        <SettingInput v-if="!field" v-model="name" name="name" :label="t('define.name')" :hint="t('define.name.hint')"
          :error="errors.name"/>
        <SettingInput v-model="draft.kind" name="kind" :label="t('schema.type')" :options="options.kind"
          :error="errors.kind"/>
        <template v-for="key in ['numberType', 'app']">
          <SettingInput v-if="keys.includes(key)" v-model="draft[key]" :name="key" :label="t('define.' + key)"
            :options="options[key]" :error="errors[key]" :aria-busy="key === 'app' && apps.busy"/>
        </template>
      </div>
      <ErrorNote :error="apps.error" :retry="apps.retry"/>
      <SettingInput v-model="draft.hint" name="hint" :label="t('define.hint')" :error="errors.hint"/>
      <ChoiceList v-if="keys.includes('values')" v-model="draft.choices" :error="errors.values"/>
      <template v-for="key in ['day', 'multiple', 'freeText', 'required', 'sequence', 'mustExist']">
        <SettingInput v-if="keys.includes(key)" v-model="draft[key]" check :name="key" :label="t('define.' + key)"
          :error="errors[key]"/>
      </template>
      <div class="xapp-grid">
        <template v-for="key in ['min', 'max']">
          <FieldInput v-if="keys.includes(key)" :key="key + shape" v-model="draft[key]" :name="key"
            :field="{...valueField, label: t('define.' + key)}" :error="errors[key]"/>
        </template>
        <template v-for="key in ['unique', 'onDelete']">
          <SettingInput v-if="keys.includes(key)" v-model="draft[key]" :name="key" :label="t('define.' + key)"
            :options="options[key]" :error="errors[key]"/>
        </template>
      </div>
      <div v-if="keys.includes('default')" class="xapp-grid">
        <SettingInput v-model="draft.defaultKind" name="defaultKind" :label="t('define.defaultKind')"
          :options="options.defaultKind" :error="draft.defaultKind ? '' : errors.default"/>
        <FieldInput v-if="draft.defaultKind === 'value'" :key="shape" v-model="draft.default" name="default"
          :field="{...valueField, label: t('define.default')}" :suggest="suggest" :error="errors.default"/>
        <SettingInput v-else-if="draft.defaultKind" v-model="draft.moment" name="moment" :label="t('define.default')"
          :hint="t('define.moment.hint')" :error="errors.default"/>
      </div>
      <details v-if="keys.includes('pattern') || keys.includes('sql')">
        <summary>{{ t('define.more') }}</summary>
        <template v-for="key in ['pattern', 'keyField', 'labelField', 'sql']">
          <SettingInput v-if="keys.includes(key)" v-model="draft[key]" :name="key" :label="t('define.' + key)"
            :hint="t('define.' + key + '.hint')" :lines="key === 'sql'" :error="errors[key]"/>
        </template>
      </details>
    </ChangeForm>`
});

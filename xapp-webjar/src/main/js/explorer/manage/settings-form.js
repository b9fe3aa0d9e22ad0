import {readableFields} from '../format.js';
import {t} from '../messages.js';
import {APP_PROPS, computed, defineComponent, nextTick, reactive, ref} from '../runtime.js';
import ChangeForm from './change-form.js';
import {difference, withoutEmpty} from './patch.js';
import SettingInput from './setting-input.js';

/** @typedef {import('./patch.js').Keys} Keys */

const TEXTS = ['title', 'itemId', 'itemTitle', 'entrySpace'];
const FLAGS = ['refuseStaleSaves', 'rulesBindForms'];
const SETTINGS = [...TEXTS, ...FLAGS, 'terminal', 'ownClasses', 'unique'];

/** @param {Keys} definition @returns {Keys} */
function toDraft(definition) {
  return {...Object.fromEntries(SETTINGS.map(key => [key, definition[key]])),
    ownClasses: (definition.ownClasses ?? []).join('\n'),
    unique: (definition.unique ?? []).map((/** @type {string[]} */ group) => [...group])};
}

/** @param {Keys} draft */
function toKeys(draft) {
  return withoutEmpty({...Object.fromEntries(TEXTS.map(key => [key, draft[key]?.trim()])),
    ...Object.fromEntries(FLAGS.map(key => [key, draft[key] || undefined])), terminal: draft.terminal,
    ownClasses: String(draft.ownClasses).split('\n').map(line => line.trim()).filter(Boolean),
    unique: draft.unique.map((/** @type {string[]} */ group) => [...group])});
}

/** Changes what a definition says of the whole app. */
export default defineComponent({
  components: {ChangeForm, SettingInput},
  props: {app: APP_PROPS.app, definition: {type: Object, required: true}},
  setup({definition}) {
    const draft = reactive(toDraft(definition));
    const patch = computed(() => difference(toKeys(toDraft(definition)), toKeys(draft)));
    const fields = readableFields(definition.fields);
    const groups = ref();

    /** @param {() => unknown} change @param {string} focus a selector */
    async function changeGroups(change, focus) {
      change();
      await nextTick();
      groups.value.querySelector(focus)?.focus();
    }
    return {draft, patch, groups, FLAGS, single: fields.filter(({multiple}) => !multiple),
      names: fields.map(({name}) => `{${name}}`).join(' '),
      kinds: [['', t('define.terminal.none')], [false, t('define.terminal.false')], [true, t('define.terminal.true')]],
      addGroup: () => changeGroups(() => draft.unique.push([]), 'fieldset:last-of-type input'),
      removeGroup: (/** @type {number} */ at) => changeGroups(() => draft.unique.splice(at, 1), '[name=addGroup]'),
      placeOf: (/** @type {string} */ path) =>
        path !== 'unique' && SETTINGS.includes(path) || /^unique\[\d+]$/.test(path) ? path : undefined};
  },
  template: `
    <ChangeForm :app="app" :definition="definition" :patch="patch" :is-dirty="Object.keys(patch).length > 0"
      :place-of="placeOf" :title="t('define.settings')" v-slot="{errors}">
      <SettingInput v-model="draft.title" name="title" :label="t('define.title')" :error="errors.title"/>
      <SettingInput v-for="key in ['itemId', 'itemTitle']" v-model="draft[key]" :name="key" :label="t('define.' + key)"
        :hint="t('define.' + key + '.hint', names)" :error="errors[key]"/>
      <div ref="groups">
        <fieldset v-for="(group, at) in draft.unique" class="xapp-field" :data-field="'unique' + at">
          <legend>{{ t('define.group', at + 1) }}</legend>
          <div class="xapp-checks">
            <label v-for="{name, label} in single" class="xapp-check">
              <input v-model="draft.unique[at]" type="checkbox" :value="name" :aria-describedby="'xapp-group-' + at">
              {{ label }}</label>
            <button type="button" class="btn btn-default btn-sm" @click="removeGroup(at)">
              {{ t('define.group.remove') }}</button>
          </div>
          <p :id="'xapp-group-' + at" class="xapp-field-error">{{ errors['unique[' + at + ']'] }}</p>
        </fieldset>
        <button type="button" name="addGroup" class="btn btn-default" @click="addGroup">
          {{ t('define.group.add') }}</button>
      </div>
      <details>
        <summary>{{ t('define.more') }}</summary>
        <SettingInput v-model="draft.entrySpace" name="entrySpace" :label="t('define.entrySpace')"
          :hint="t('define.entrySpace.hint')" :error="errors.entrySpace"/>
        <SettingInput v-model="draft.terminal" name="terminal" :label="t('define.terminal')" :options="kinds"
          :error="errors.terminal"/>
        <SettingInput v-model="draft.ownClasses" name="ownClasses" lines :label="t('define.ownClasses')"
          :hint="t('define.ownClasses.hint')" :error="errors.ownClasses"/>
        <SettingInput v-for="key in FLAGS" v-model="draft[key]" check :name="key" :label="t('schema.' + key)"
          :error="errors[key]"/>
      </details>
    </ChangeForm>`
});

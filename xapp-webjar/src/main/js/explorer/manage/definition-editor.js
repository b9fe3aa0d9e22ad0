import {APP_PROPS, defineComponent, onMounted, ref, XApp} from '../runtime.js';
import {useLoad} from '../task.js';
import {NO_REPEATS} from '../widgets/no-repeats.js';
import FieldForm from './field-form.js';
import SettingsForm from './settings-form.js';

/** The form of the route's `section`, which is `settings`, `add` or `field:name`; or why the user cannot have it. */
export default defineComponent({
  components: {FieldForm, SettingsForm},
  props: {...APP_PROPS, section: {type: String, required: true}},
  emits: ['stored', 'close'],
  setup({app, section}) {
    // Trying an empty change tells whether the user may store one, and counts the violations as they are.
    const loaded = useLoad(() => XApp.builtIn(app).storeDefinition({}, {dryRun: true}));
    const element = ref();
    onMounted(() => element.value.focus());
    return {loaded, element, NO_REPEATS, name: /^field:(.+)/s.exec(section)?.[1]};
  },
  template: `
    <div ref="element" class="xapp-definition" tabindex="-1" v-bind="NO_REPEATS">
      <ErrorNote v-if="[401, 403].includes(loaded.error?.status)" :error="loaded.error">
        <p>{{ t('define.forbidden', app.className) }}</p></ErrorNote>
      <TaskStatus v-else :task="loaded" v-slot="{result}">
        <SettingsForm v-if="section === 'settings'" :app="app" :definition="result" @stored="$emit('stored', $event)"
          @close="$emit('close')"/>
        <FieldForm v-else-if="!name || Object.hasOwn(result.fields, name)" :app="app" :definition="result"
          :schema="schema" :stored="name" @stored="$emit('stored', $event)" @close="$emit('close')"/>
        <template v-else>
          <p class="xapp-note" role="alert">{{ t('define.noField', name) }}</p>
          <button type="button" class="btn btn-default" @click="$emit('close')">{{ t('define.back') }}</button>
        </template>
      </TaskStatus>
      <button v-if="loaded.error" type="button" class="btn btn-default" @click="$emit('close')">
        {{ t('define.back') }}</button>
    </div>`
});

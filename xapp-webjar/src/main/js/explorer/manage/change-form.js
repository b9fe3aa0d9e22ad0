import {t} from '../messages.js';
import {guards} from '../route.js';
import {APP_PROPS, computed, defineComponent, nextTick, onMounted, onUnmounted, ref, shallowRef, watch, XApp}
  from '../runtime.js';
import {useTask} from '../task.js';
import ConfirmBar from '../widgets/confirm-bar.js';
import {canBreak, findBroken} from './breakage.js';
import {overwrites} from './patch.js';

/** @typedef {import('./patch.js').Keys} Keys */

/** The settings that name fields, and so can refuse a change of one. */
const NAMING = /^(unique|itemId|itemTitle)\b/;

/**
 * The frame of a form that changes a definition. It tries the patch first, gives its inputs their mistakes, and asks
 * before items would break, someone else's change would be undone, or what was typed would be lost.
 */
export default defineComponent({
  components: {ConfirmBar},
  props: {
    app: APP_PROPS.app,
    definition: {type: Object, required: true},
    patch: {type: Object, required: true},
    isDirty: Boolean,
    title: String,
    /** The input of a mistake's path. */
    placeOf: {type: Function, required: true},
    /** Gives the mistakes that are found without the server, by input. */
    check: {type: Function, default: () => ({})},
    /** The name of a field that the form offers to remove. */
    removable: String
  },
  emits: ['stored', 'close'],
  setup(props, {emit}) {
    const app = XApp.builtIn(props.app);
    const element = ref();
    const saving = useTask();
    const asking = ref('');
    /** @type {import('vue').Ref<Record<string, string>>} */
    const errors = ref({});
    /** @type {import('vue').Ref<string[]>} the mistakes that belong to no input */
    const elsewhere = ref([]);
    const impact = shallowRef();
    let seen = props.definition;
    watch(() => JSON.stringify(props.patch), () => asking.value = '');

    function mustStay() {
      if (!saving.busy && props.isDirty) {
        asking.value = 'discard';
      }
      return saving.busy || props.isDirty;
    }
    const warn = (/** @type {Event} */ event) => props.isDirty && event.preventDefault();
    onMounted(() => {
      element.value.querySelector('input').focus();
      guards.add(mustStay);
      addEventListener('beforeunload', warn);
    });
    onUnmounted(() => {
      guards.delete(mustStay);
      removeEventListener('beforeunload', warn);
    });

    /** @param {Record<string, {message: string}>} mistakes by path */
    function place(mistakes) {
      for (const [path, {message}] of Object.entries(mistakes)) {
        const input = props.placeOf(path);
        const setting = NAMING.exec(path)?.[1];
        if (input) {
          errors.value[input] = message;
        } else {
          elsewhere.value.push(setting ? t('define.inSetting', t(`define.naming.${setting}`), message) : message);
        }
      }
    }

    /** @param {() => Promise<unknown>} work */
    async function run(work) {
      if (saving.busy) {
        return;
      }
      asking.value = '';
      errors.value = {};
      elsewhere.value = [];
      // The inputs are disabled meanwhile, and would drop the focus.
      element.value.querySelector('[name=save]').focus({preventScroll: true});
      await saving.run(work);
      place(saving.error?.fields ?? {});
      await nextTick();
      const input = element.value?.querySelector('.xapp-field:has(.xapp-field-error:not(:empty))');
      input?.closest('details')?.setAttribute('open', '');
      input?.querySelector('input, select, textarea, button').focus();
    }

    /** @param {Keys} patch */
    async function store(patch) {
      const now = await app.getDefinition();
      if (overwrites(patch, seen, now)) {
        seen = now;
        elsewhere.value = [t('define.conflict')];
      } else {
        emit('stored', await app.storeDefinition(patch));
      }
    }

    const save = () => run(async () => {
      const {patch, definition} = props;
      errors.value = Object.fromEntries(Object.entries(props.check()).filter(([, cause]) => cause));
      if (Object.keys(errors.value).length) {
        return;
      }
      if (!Object.keys(patch).length) {
        emit('close');
        return;
      }
      const tried = await app.storeDefinition(patch, {dryRun: true});
      if (tried.violations && canBreak(patch, definition)) {
        impact.value = {violations: tried.violations, broken: await findBroken(app, patch, definition, tried)};
        asking.value = 'break';
      } else {
        await store(patch);
      }
    });
    return {element, saving, asking, errors, elsewhere, impact, save,
      isRefused: computed(() => Object.keys(errors.value).length + elsewhere.value.length > 0),
      storeAnyway: () => run(() => store(props.patch)),
      remove: () => run(() => store({fields: {[String(props.removable)]: null}})),
      cancel: () => mustStay() || emit('close')};
  },
  // Key presses stay in the form: on a button, XWiki's one-letter shortcuts would leave the page.
  template: `
    <form ref="element" :aria-busy="saving.busy" :aria-label="title"
      @submit.prevent="save" @keydown.stop @keyup.stop>
      <h3>{{ title }} <small v-if="removable"><code>{{ removable }}</code></small></h3>
      <fieldset :disabled="saving.busy"><slot :errors="errors"/></fieldset>
      <div v-if="isRefused" class="xapp-note xapp-note-error" role="alert">
        <p>{{ t('define.refused') }}</p>
        <p v-for="message in elsewhere">{{ message }}</p>
      </div>
      <ErrorNote v-else :error="saving.error"/>
      <div class="xapp-row">
        <button name="save" class="btn btn-primary" :aria-disabled="saving.busy">{{ t('define.save') }}</button>
        <button type="button" class="btn btn-default" :aria-disabled="saving.busy" @click="cancel">
          {{ t('cancel') }}</button>
        <button v-if="removable" type="button" name="remove" class="btn btn-default xapp-delete"
          :aria-disabled="saving.busy" @click="saving.busy || (asking = 'remove')">{{ t('define.remove') }}</button>
      </div>
      <p role="status" class="xapp-hint">{{ saving.busy ? t('define.busy') : '' }}</p>
      <template v-if="asking === 'break'">
        <div v-for="{cause, query, items, total} in impact.broken" class="xapp-broken">
          <p><strong>{{ t('define.broken.' + cause, formatNumber(total)) }}</strong></p>
          <ul><li v-for="item in items">{{ item }}</li></ul>
          <a :href="href({app: route.app, query}, {})" target="_blank">{{ t('define.showBroken') }}</a>
        </div>
        <ConfirmBar :action="t('define.saveAnyway')" @confirm="storeAnyway" @cancel="asking = ''"
          :question="t('define.confirmBreak', formatNumber(impact.violations), formatNumber(definition.violations))"/>
      </template>
      <ConfirmBar v-else-if="asking === 'remove'" key="remove" :question="t('define.confirmRemove', removable)"
        :action="t('define.confirmedRemove')" @confirm="remove" @cancel="asking = ''"/>
      <ConfirmBar v-else-if="asking === 'discard'" key="discard" :question="t('define.confirmDiscard')"
        :action="t('define.discard')" @confirm="$emit('close')" @cancel="asking = ''"/>
    </form>`
});

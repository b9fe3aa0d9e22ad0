import {t} from '../messages.js';
import {APP_PROPS, defineComponent, nextTick, onMounted, reactive, ref} from '../runtime.js';
import {useTask} from '../task.js';
import FieldInput from '../widgets/field-input.js';

const EVENTS = ['created', 'updated', 'deleted'];

/** Makes a webhook, or changes the one that it is given. */
export default defineComponent({
  components: {FieldInput},
  props: {
    app: APP_PROPS.app,
    webhook: /** @type {import('vue').PropType<import('../../xapp/webhooks.js').Webhook>} */ (Object)
  },
  emits: ['saved', 'cancel'],
  setup({app, webhook}, {emit}) {
    const fields = {
      url: {type: 'String', label: t('webhooks.url'), hint: t('webhooks.urlHint')},
      events: {type: 'Enum', label: t('webhooks.events'), multiple: true, values: EVENTS,
        labels: Object.fromEntries(EVENTS.map(event => [event, t(`webhooks.event.${event}`)]))},
      query: {type: 'String', label: t('filter.query'), hint: t('webhooks.queryHint')}
    };
    const values = reactive({url: webhook?.url ?? '', events: webhook?.events ?? EVENTS, query: webhook?.query ?? ''});
    const settings = () => ({url: values.url.trim(), events: EVENTS.filter(event => values.events.includes(event)),
      query: values.query.trim() || null});
    const before = settings();
    /** Only these are sent, which keeps what someone else has changed meanwhile. */
    const changes = () => Object.fromEntries(Object.entries(settings())
      .filter(([name, value]) => String(value) !== String(Reflect.get(before, name))));
    const saving = useTask();
    const element = ref();
    onMounted(() => element.value.querySelector('input').focus());

    async function save() {
      if (!saving.busy) {
        await saving.run(async () =>
          emit('saved', await (webhook ? app.updateWebhook(webhook.id, changes()) : app.createWebhook(settings()))));
        await nextTick();
        element.value?.querySelector('.xapp-field:has(.xapp-field-error:not(:empty)) input')?.focus();
      }
    }
    return {fields, values, saving, element, save};
  },
  template: `
    <form ref="element" :aria-busy="saving.busy" @submit.prevent="save">
      <FieldInput v-for="(field, name) in fields" v-model="values[name]" :name="name" :field="field"
        :required="name === 'url'" :error="saving.error?.fields?.[name]?.message"/>
      <ErrorNote :error="saving.error" :shown="Object.keys(fields)"/>
      <div class="xapp-row">
        <button class="btn btn-primary" :aria-disabled="saving.busy">
          {{ t(webhook ? 'item.save' : 'webhooks.create') }}</button>
        <button type="button" class="btn btn-default" :aria-disabled="saving.busy"
          @click="saving.busy || $emit('cancel')">{{ t('cancel') }}</button>
      </div>
    </form>`
});

import {route} from '../route.js';
import {APP_PROPS, computed, defineComponent, nextTick, ref, useId} from '../runtime.js';
import {useTask} from '../task.js';
import ConfirmBar from '../widgets/confirm-bar.js';
import DeliveryList from './delivery-list.js';
import WebhookForm from './webhook-form.js';

/** @typedef {import('../../xapp/webhooks.js').Webhook} Webhook */

export default defineComponent({
  components: {ConfirmBar, DeliveryList, WebhookForm},
  props: {app: APP_PROPS.app, webhook: {type: /** @type {import('vue').PropType<Webhook>} */ (Object), required: true}},
  emits: ['changed', 'deleted'],
  setup(props, {emit}) {
    const isEditing = ref(false);
    const isAsking = ref(false);
    const editButton = ref();
    const writing = useTask();
    const state = computed(() => props.webhook.active ? 'active' : props.webhook.problem ? 'off' : 'paused');
    const isOpen = computed(() => route.webhook === props.webhook.id);

    /** @param {Webhook} [saved] */
    async function endEdit(saved) {
      if (saved) {
        emit('changed', saved);
      }
      isEditing.value = false;
      await nextTick();
      editButton.value?.focus();
    }
    const toggle = () => writing.busy || writing.run(async () =>
      emit('changed', await props.app.updateWebhook(props.webhook.id, {active: !props.webhook.active})));
    const remove = () => writing.run(async () => {
      await props.app.deleteWebhook(props.webhook.id);
      emit('deleted');
    });
    return {isEditing, isAsking, editButton, writing, state, isOpen, endEdit, toggle, remove, id: useId()};
  },
  template: `
    <div class="xapp-card xapp-webhook" role="group" :aria-labelledby="id" :aria-busy="writing.busy">
      <div class="xapp-row">
        <h3 :id="id"><code>{{ webhook.url }}</code></h3>
        <span class="xapp-chip" :data-state="state" role="status">{{ t('webhooks.state.' + state) }}</span>
      </div>
      <p v-if="webhook.problem" class="xapp-note xapp-note-warning">{{ webhook.problem }}</p>
      <WebhookForm v-if="isEditing" :app="app" :webhook="webhook" @saved="endEdit" @cancel="endEdit()"/>
      <template v-else>
        <dl>
          <dt>{{ t('webhooks.events') }}</dt>
          <dd>{{ webhook.events.map(event => t('webhooks.event.' + event)).join(', ') }}</dd>
          <template v-if="webhook.query">
            <dt>{{ t('filter.query') }}</dt>
            <dd><code>{{ webhook.query }}</code></dd>
          </template>
          <dt>{{ t('webhooks.owner') }}</dt>
          <dd>{{ formatUser(webhook.owner) }} <small>{{ formatDate(webhook.created) }}</small></dd>
        </dl>
        <div class="xapp-row">
          <button type="button" class="btn btn-default" :aria-expanded="isOpen"
            @click="go({webhook: isOpen ? '' : webhook.id})">{{ t('deliveries') }}</button>
          <button ref="editButton" type="button" class="btn btn-default" @click="isEditing = true; isAsking = false">
            {{ t('webhooks.edit') }}</button>
          <button type="button" class="btn btn-default" :aria-disabled="writing.busy" @click="toggle">
            {{ t(webhook.active ? 'webhooks.pause' : 'webhooks.resume') }}</button>
          <button type="button" class="btn btn-default xapp-delete" @click="isAsking = true">
            {{ t('item.delete') }}</button>
        </div>
      </template>
      <ConfirmBar v-if="isAsking" :question="t('webhooks.confirmDelete')" :action="t('item.delete')"
        :busy="writing.busy" @confirm="remove" @cancel="isAsking = false"/>
      <ErrorNote :error="writing.error"/>
      <DeliveryList v-if="isOpen" :app="app" :webhook="webhook"/>
    </div>`
});

import {t} from '../messages.js';
import {APP_PROPS, defineComponent, nextTick, ref, XApp} from '../runtime.js';
import {useLoad} from '../task.js';
import {NO_REPEATS} from '../widgets/no-repeats.js';
import WebhookCard from './webhook-card.js';
import WebhookForm from './webhook-form.js';
import WebhookSecret from './webhook-secret.js';

/** @typedef {import('../../xapp/webhooks.js').Webhook} Webhook */

export default defineComponent({
  components: {WebhookCard, WebhookForm, WebhookSecret},
  props: APP_PROPS,
  setup(props) {
    const builtIn = XApp.builtIn(props.app);
    const webhooks = useLoad(() => builtIn.getWebhooks());
    const isAdding = ref(false);
    /** @type {import('vue').Ref<{url: string, secret: string} | null>} */
    const made = ref(null);
    const notice = ref('');
    const addButton = ref();

    async function backToList() {
      isAdding.value = false;
      made.value = null;
      await nextTick();
      addButton.value?.focus();
    }

    /** @param {Webhook & {secret: string}} created */
    function add({secret, ...webhook}) {
      webhooks.result = [...webhooks.result ?? [], webhook];
      isAdding.value = false;
      made.value = {url: webhook.url, secret};
    }

    /** @param {Webhook} webhook */
    function replace(webhook) {
      webhooks.result = webhooks.result?.map(each => each.id === webhook.id ? webhook : each);
    }

    /** @param {Webhook} webhook */
    async function remove({id, url}) {
      webhooks.result = webhooks.result?.filter(each => each.id !== id);
      notice.value = t('webhooks.deleted', url);
      await nextTick();
      addButton.value?.focus();
    }
    return {NO_REPEATS, builtIn, webhooks, isAdding, made, notice, addButton, backToList, add, replace, remove};
  },
  template: `
    <div class="xapp-webhooks" v-bind="NO_REPEATS">
      <p>{{ t('webhooks.intro') }}</p>
      <p v-if="webhooks.error?.status === 403" class="xapp-empty">{{ t('webhooks.adminsOnly') }}</p>
      <TaskStatus v-else :task="webhooks" v-slot="{result}">
        <WebhookSecret v-if="made" v-bind="made" @done="backToList"/>
        <div v-else-if="isAdding" class="xapp-card xapp-new-webhook">
          <div class="xapp-row"><h3>{{ t('webhooks.new') }}</h3></div>
          <WebhookForm :app="builtIn" @saved="add" @cancel="backToList"/>
        </div>
        <p v-else class="xapp-row">
          <button ref="addButton" type="button" class="btn btn-default" @click="isAdding = true">
            {{ t('webhooks.new') }}</button></p>
        <WebhookCard v-for="webhook in result" :key="webhook.id" :app="builtIn" :webhook="webhook" @changed="replace"
          @deleted="remove(webhook)"/>
        <p v-if="!result.length && !isAdding" class="xapp-empty">{{ t('webhooks.empty') }}</p>
      </TaskStatus>
      <div role="status"><p v-if="notice" :key="notice" class="xapp-toast" @animationend="notice = ''">
        {{ notice }}</p></div>
    </div>`
});

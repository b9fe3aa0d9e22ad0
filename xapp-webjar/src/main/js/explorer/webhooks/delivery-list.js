import {useSteadyFocus} from '../focus.js';
import {APP_PROPS, defineComponent, onUnmounted, ref} from '../runtime.js';
import {useLoad, useTask} from '../task.js';

const PAGE_SIZE = 20;
const STATES = ['pending', 'delivered', 'failed'];

/** Deliveries are in no feed. */
const REFRESH_MS = 3000;

export default defineComponent({
  props: {
    app: APP_PROPS.app,
    webhook: {type: /** @type {import('vue').PropType<import('../../xapp/webhooks.js').Webhook>} */ (Object),
      required: true}
  },
  setup({app, webhook: {id}}) {
    const state = ref('');
    const offset = ref(0);
    // One more than is shown tells whether there are older ones.
    const load = () =>
      app.getDeliveries(id, {state: state.value || undefined, offset: offset.value, limit: PAGE_SIZE + 1});
    const deliveries = useLoad(load);

    let isRefreshing = false;
    const timer = setInterval(async () => {
      if (!document.hidden && !isRefreshing) {
        isRefreshing = true;
        // Shown, a failure also ends the refreshing until the user tries again.
        await deliveries.runQuietly(load).catch(error => deliveries.error = error);
        isRefreshing = false;
      }
    }, REFRESH_MS);
    onUnmounted(() => clearInterval(timer));

    const sending = useTask();
    /** @param {string} delivery */
    const resend = delivery => sending.busy || sending.run(async () => {
      await app.resendDelivery(id, delivery);
      await deliveries.run(load);
    });
    return {PAGE_SIZE, STATES, state, offset, deliveries, sending, resend,
      element: useSteadyFocus(() => deliveries.result)};
  },
  template: `
    <div ref="element" class="xapp-deliveries" tabindex="-1" :aria-busy="sending.busy">
      <label class="xapp-check">{{ t('deliveries.state') }}
        <select v-model="state" class="form-control" @change="offset = 0">
          <option value="">{{ t('deliveries.all') }}</option>
          <option v-for="each in STATES" :value="each">{{ t('deliveries.state.' + each) }}</option>
        </select>
      </label>
      <ErrorNote :error="sending.error"/>
      <TaskStatus :task="deliveries" v-slot="{result}">
        <div v-if="result.length" class="xapp-scroll" tabindex="0" role="region" :aria-label="t('deliveries')">
          <table class="xapp-table">
            <thead><tr>
              <th v-for="name in ['item', 'event', 'created', 'state', 'attempts', 'answer']" scope="col">
                {{ t('deliveries.' + name) }}</th>
              <td/>
            </tr></thead>
            <tbody><tr v-for="(each, row) in result.slice(0, PAGE_SIZE)" :key="each.id">
              <th :id="'xapp-delivery-' + row" scope="row">{{ each.item }}</th>
              <td>{{ t('webhooks.event.' + each.type.replace('item.', '')) }}</td>
              <td>{{ formatDate(each.created) }}</td>
              <td><span class="xapp-chip" :data-state="each.state">{{ t('deliveries.state.' + each.state) }}</span></td>
              <td>{{ each.attempts }}
                <p v-if="each.lastAttempt" class="xapp-hint">
                  {{ t('deliveries.last', formatDate(each.lastAttempt)) }}</p>
                <p v-if="each.nextAttempt && webhook.active" class="xapp-hint">
                  {{ t('deliveries.next', formatDate(each.nextAttempt)) }}</p></td>
              <td class="xapp-answer">{{ each.status }}
                <p class="xapp-field-error">{{ each.error }}</p>
                <details v-if="each.response">
                  <summary>{{ t('deliveries.response') }}</summary><code>{{ each.response }}</code></details></td>
              <td><button v-if="webhook.active" type="button" class="btn btn-default btn-sm"
                :aria-describedby="'xapp-delivery-' + row" :aria-disabled="sending.busy" @click="resend(each.id)">
                {{ t('deliveries.resend') }}</button></td>
            </tr></tbody>
          </table>
        </div>
        <p v-else class="xapp-empty">{{ t('deliveries.empty') }}</p>
        <div v-if="offset || result.length > PAGE_SIZE" class="xapp-pager">
          <button type="button" class="btn btn-default" :aria-disabled="!offset"
            @click="offset && (offset -= PAGE_SIZE)">{{ t('history.newer') }}</button>
          <button type="button" class="btn btn-default" :aria-disabled="result.length <= PAGE_SIZE"
            @click="result.length > PAGE_SIZE && (offset += PAGE_SIZE)">{{ t('history.older') }}</button>
        </div>
      </TaskStatus>
    </div>`
});

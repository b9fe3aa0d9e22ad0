import {withCallback} from './callbacks.js';

/**
 * @typedef {{url: string, events: string[], query: string | null, active: boolean}} WebhookSettings
 * @typedef {WebhookSettings & {id: string, owner: string, created: number, problem: string | null}} Webhook
 *
 * @typedef {object} Delivery
 * @property {string} id
 * @property {'item.created' | 'item.updated' | 'item.deleted'} type
 * @property {string} item
 * @property {'pending' | 'delivered' | 'failed'} state
 * @property {number} created
 * @property {number} attempts
 * @property {number | null} lastAttempt
 * @property {number | null} nextAttempt
 * @property {number | null} status
 * @property {string | null} error
 * @property {string | null} response
 */

/**
 * The calls on an app's webhooks.
 *
 * @param {import('./client.js').Request} request relative to the app
 */
export function webhookCalls(request) {
  /** @param {string} method @param {unknown[]} path @param {import('./client.js').Parts} [parts] */
  const send = async (method, path, parts) => (await request(method, ['webhooks', ...path], parts)).body;

  return {
    getWebhooks: withCallback(/** @returns {Promise<Webhook[]>} */ () => send('GET', [])),
    createWebhook: withCallback(
      /** @param {Partial<WebhookSettings>} settings @returns {Promise<Webhook & {secret: string}>} */
      settings => send('POST', [], {json: settings ?? null})),
    getWebhook: withCallback(/** @param {string} id @returns {Promise<Webhook>} */ id => send('GET', [id])),
    updateWebhook: withCallback(
      /** @param {string} id @param {Partial<WebhookSettings>} changes @returns {Promise<Webhook>} */
      (id, changes) => send('PATCH', [id], {json: changes ?? null})),
    deleteWebhook: withCallback(/** @param {string} id @returns {Promise<{id: string, deleted: true}>} */
      id => send('DELETE', [id])),
    getDeliveries: withCallback(
      /**
       * @param {string} id
       * @param {{state?: string, offset?: number, limit?: number}} [options]
       * @returns {Promise<Delivery[]>}
       */
      (id, options) => send('GET', [id, 'deliveries'], {query: options})),
    resendDelivery: withCallback(/** @param {string} id @param {string} delivery @returns {Promise<Delivery>} */
      (id, delivery) => send('POST', [id, 'deliveries', delivery, 'resend'], {json: {}}))
  };
}

import SchemaPanel from '../panels/schema-panel.js';

/**
 * The tabs that manage an app. A panel emits `redefined` when it has changed the app's fields.
 *
 * @type {{name: string, panel: object, filtered?: boolean, hidden?: boolean}[]}
 */
export const MANAGE_TABS = [{name: 'schema', panel: SchemaPanel}];

import SchemaPanel from '../panels/schema-panel.js';
import SpeedPanel from './speed-panel.js';
import TrashPanel from './trash-panel.js';
import ViolationsPanel from './violations-panel.js';

/**
 * The tabs that manage an app. A panel emits `redefined` when it has changed the app's fields.
 *
 * @type {{name: string, panel: object, filtered?: boolean, hidden?: boolean}[]}
 */
export const MANAGE_TABS = [
  {name: 'schema', panel: SchemaPanel},
  {name: 'violations', panel: ViolationsPanel},
  {name: 'trash', panel: TrashPanel},
  {name: 'speed', panel: SpeedPanel}
];

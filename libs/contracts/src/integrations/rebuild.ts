import { rebuild } from '../core';

export const rebuildDeliveries = rebuild('integrations.rebuild-deliveries');

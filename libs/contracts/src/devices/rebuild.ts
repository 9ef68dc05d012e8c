import { rebuild } from '../core';

export const rebuildDeviceHistory = rebuild('devices.rebuild-history');

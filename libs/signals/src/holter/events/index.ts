export { EventTally, plainEvent, type RankedEvent, type Tallies, type Visit } from './event';
export { forEachEvent } from './find-events';

export {
  type EventDetails,
  fireEvent,
  hasListeners,
  hasListenersFor,
  withoutEvents,
  withoutSomeEvents,
} from "./fire.ts";
export { allEventNames, type EventName, findEvent } from "./names.ts";
export { eventsOf, runningEvent } from "./store.ts";
export { autocommandExists } from "./query.ts";

// Imported before React and the contenders, so that it sees every timer and commit.
export const counts = {
  commits: 0,
  messages: 0,
  renders: 0,
  idleRenders: 0,
  lag: 0,
  longestTask: 0,
  userWait: 0,
  timers: new Set<unknown>(),
};

const host = window as unknown as Record<string, (...args: unknown[]) => unknown>;
for (const kind of ["Timeout", "Interval"]) {
  const [set, clear] = [host[`set${kind}`], host[`clear${kind}`]];
  host[`set${kind}`] = (callback, delay) => {
    const id = set?.(() => {
      if (kind === "Timeout") counts.timers.delete(id);
      (callback as () => void)();
    }, delay);
    counts.timers.add(id);
    return id;
  };
  host[`clear${kind}`] = (id) => counts.timers.delete(id) && clear?.(id);
}

const { postMessage } = BroadcastChannel.prototype;
BroadcastChannel.prototype.postMessage = function (message) {
  counts.messages++;
  postMessage.call(this, message);
};

// The browser reports only tasks of 50 ms or more, so the tasks that render are timed here: from the first component to
// the commit.
let renderingSince: number | undefined;

export function noteRendering(): void {
  renderingSince ??= performance.now();
}

function onCommitFiberRoot(): void {
  counts.commits++;
  if (renderingSince !== undefined)
    counts.longestTask = Math.max(counts.longestTask, performance.now() - renderingSince);
  renderingSince = undefined;
}

// Production React reports its commits to this hook, and to no Profiler.
const hook = { supportsFiber: true, inject: () => 1, onCommitFiberRoot };
Object.assign(window, { __REACT_DEVTOOLS_GLOBAL_HOOK__: hook, counts });

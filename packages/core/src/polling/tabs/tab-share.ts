import { Deadline } from "../../time/deadline.ts";
import { setKeepAlive } from "../../time/host.ts";
import { HIDDEN, obstacles } from "../activity.ts";
import type { Share, SharedPoll } from "../sharing.ts";
import { stopwatch } from "../stopwatch.ts";
import type { PollState } from "../types.ts";
import { Election, type Role } from "./election.ts";
import { isMessage, type Message, VERSION } from "./messages.ts";

/** The time between a follower's heartbeats. Two of them, one sent and one unanswered, fit in two periods. */
const beatFor = (interval: number): number => Math.min(Math.max(interval * 0.75, 100), 30_000);
const isHidden = (): boolean => !!(obstacles() & HIDDEN);
const randomId = (): string => Math.random().toString(36).slice(2);

/** One tab's part in one key. The lock picks the leader; followers' heartbeats find one that holds it in silence. */
export class TabShare implements Share {
  readonly #id = randomId();
  readonly #poll: SharedPoll;
  readonly #election: Election;
  #channel: BroadcastChannel | undefined;
  #role: Role = "follower";
  #interval: number | undefined;
  /** As leader: what each follower wants, and how long ago it said so. */
  readonly #wants = new Map<string, { interval: number; age: () => number }>();
  /** As follower: the refreshes that the leader has not finished. */
  readonly #refreshes = new Map<string, () => void>();
  #heartbeat: Deadline | undefined;
  #unanswered = false;

  constructor(name: string, poll: SharedPoll) {
    this.#poll = poll;
    this.#election = new Election(`${name}:${VERSION}`, (role) => this.#become(role));
    try {
      if (!navigator.locks) throw new Error("No Web Locks");
      this.#channel = new BroadcastChannel(name);
    } catch {
      this.#role = "alone";
      return;
    }
    this.#channel.onmessage = ({ data }) => isMessage(data) && this.#receive(data);
    this.#channel.onmessageerror = () => this.#become("alone");
    setKeepAlive(this.#channel, false);
    this.#election.stand(false);
  }

  want(interval: number): number | undefined {
    if (interval !== this.#interval) {
      this.#interval = interval;
      if (this.#role === "follower") this.#follow();
    }
    if (this.#role === "follower") return undefined;
    // A follower that crashed or froze says no goodbye.
    for (const [id, want] of this.#wants) if (want.age() > 3 * beatFor(want.interval)) this.#wants.delete(id);
    return Math.min(interval, ...Array.from(this.#wants.values(), (want) => want.interval));
  }

  publish(state: PollState<unknown>): void {
    try {
      this.#post({ type: "state", state });
    } catch {
      this.#post({ type: "alone" });
      // Put off, because the poll is in the middle of settling.
      Promise.resolve().then(() => this.#channel && this.#become("alone"));
    }
  }

  refresh(): Promise<void> {
    const id = randomId();
    this.#post({ type: "refresh", id });
    return new Promise((resolve) => this.#refreshes.set(id, resolve));
  }

  leave(): void {
    this.#close();
    for (const resolve of this.#refreshes.values()) resolve();
    if (this.#role === "follower") Promise.resolve().then(() => this.#forgetLeadersRequest());
    this.#role = "alone";
  }

  #post(message: Message): void {
    this.#channel?.postMessage({ ...message, version: VERSION });
  }

  #sayWant(hello: boolean): void {
    this.#post({ type: "want", from: this.#id, interval: this.#interval ?? Infinity, hello });
  }

  #follow(): void {
    const beat = beatFor(this.#interval ?? Infinity);
    this.#heartbeat?.cancel();
    const heartbeat = new Deadline(() => {
      // When this tab was the slow one, the answer may be waiting in its own queue.
      if (this.#unanswered && heartbeat.lateness < beat / 2) this.#election.stand(true);
      this.#unanswered = true;
      this.#sayWant(false);
    }, beat);
    this.#heartbeat = heartbeat.after(beat).keepAlive(this.#interval !== Infinity);
    this.#unanswered = true;
    this.#sayWant(true);
  }

  #become(role: Role): void {
    this.#role = role;
    this.#wants.clear();
    this.#heartbeat?.cancel();
    if (role === "follower") this.#follow();
    else this.#forgetLeadersRequest();
    if (role === "leader") this.#post({ type: "lead", hidden: isHidden(), fresh: true });
    if (role === "alone") this.#close();
    this.#poll.reconsider();
    if (role === "follower") return;
    for (const resolve of this.#refreshes.values()) this.#poll.refresh().then(resolve);
    this.#refreshes.clear();
  }

  #forgetLeadersRequest(): void {
    if (this.#poll.state.isFetching) this.#poll.accept({ ...this.#poll.state, isFetching: false });
  }

  #close(): void {
    this.#post({ type: "want", from: this.#id, interval: null, hello: false });
    this.#channel?.close();
    this.#channel = undefined;
    this.#heartbeat?.cancel();
    this.#election.withdraw();
  }

  #receive(message: Message): void {
    if (message.type === "alone") this.#become("alone");
    else if (this.#role === "leader") this.#receiveAsLeader(message);
    else if (this.#role === "follower") this.#receiveAsFollower(message);
  }

  #receiveAsLeader(message: Message): void {
    if (message.type === "want") {
      const { from, interval, hello } = message;
      const changed = interval !== this.#wants.get(from)?.interval;
      if (interval === null) this.#wants.delete(from);
      else this.#wants.set(from, { interval, age: stopwatch() });
      this.#post({ type: "lead", hidden: isHidden(), fresh: false });
      if (hello) this.publish(this.#poll.state);
      if (changed) this.#poll.reconsider();
    } else if (message.type === "refresh") {
      this.#poll.refresh().then(() => this.#post({ type: "refreshed", id: message.id }));
    }
  }

  #receiveAsFollower(message: Message): void {
    if (message.type === "state") {
      this.#poll.accept(message.state);
    } else if (message.type === "refreshed") {
      this.#refreshes.get(message.id)?.();
      this.#refreshes.delete(message.id);
    } else if (message.type === "lead") {
      this.#unanswered = false;
      if (message.fresh) {
        this.#sayWant(true);
        for (const id of this.#refreshes.keys()) this.#post({ type: "refresh", id });
      }
      // A hidden leader's timers are throttled, which would starve a visible tab.
      if (message.hidden && !isHidden()) this.#election.stand(true);
    }
  }
}

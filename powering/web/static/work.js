// One kind of work that the page keeps asking for, with its progress, its way to cancel and its refusal.

import { button, h, marked, show } from "./dom.js";
import { blame, reveal } from "./form.js";
import { cancel, follow, perform } from "./server.js";

export class Work {
  #asked;
  #waiting;
  #job;
  #running = false;

  /**
   * `view` holds the last good answer, and is dimmed while that is not the answer to what is typed.
   * `onAnswer` gets each good answer, and `onNews` every report of the job and every answer, good or not.
   * Work that `lasts` goes on through a reload.
   */
  constructor(task, view, { onAnswer, onNews = () => {}, doing = "Working…", lasts = false }) {
    Object.assign(this, { task, view, onAnswer, onNews, doing });
    this.status = h("div", { class: "status", "aria-live": "polite" });
    if (!lasts) addEventListener("pagehide", () => this.#job && cancel(this.#job));
  }

  /** One request is under way at a time, and of those that wait, only the latest is sent. `null` asks for nothing. */
  ask(request) {
    const text = JSON.stringify(request);
    if (text === this.#asked) return;
    this.#asked = this.#waiting = text;
    if (!this.#running) this.#run();
  }

  again(request = JSON.parse(this.#asked)) {
    this.#asked = undefined;
    this.ask(request);
  }

  resume(job, request) {
    this.#asked = JSON.stringify(request);
    this.#run(follow({ job }, (news) => this.#watch(news)));
  }

  get isCurrent() {
    return this.view.dataset.state === "current";
  }

  async #run(begun) {
    this.#running = true;
    this.view.dataset.state = "working";
    let answer = begun && (await begun);
    while (this.#waiting !== undefined) {
      const request = JSON.parse(this.#waiting);
      this.#waiting = undefined;
      answer = request && (await perform(this.task, request, (news) => this.#watch(news)));
      this.#job = undefined;
    }
    this.#running = false;
    this.#job = undefined;
    this.#finish(answer);
  }

  #watch(news) {
    if (news.job !== this.#job) {
      this.#job = news.job;
      const bar = h("progress", { "aria-label": this.doing });
      show(this.status, h("p", { class: "working" }, this.doing, bar, button("Cancel", () => cancel(news.job))));
      this.onNews(news);
    }
    if (news.progress != null) this.status.querySelector("progress").value = news.progress;
  }

  #finish(answer) {
    const isGood = Boolean(answer) && !answer.error && !answer.cancelled;
    this.view.dataset.state = isGood ? "current" : "old";
    const field = blame(this, answer?.error ? answer : null);
    const old = this.view.childElementCount > 0 && " What is shown is from before.";
    if (answer?.error) {
      const why = answer.explained ? marked("span", answer.explained) : answer.error;
      const go = field && button("Go to the field", () => reveal(field));
      show(this.status, h("p", { class: "refusal" }, h("span", {}, why, old), go));
    } else if (answer?.cancelled) {
      show(this.status, h("p", { class: "working" }, "Cancelled.", old, button("Run it again", () => this.again())));
    } else {
      show(this.status);
    }
    if (answer) this.onNews(answer);
    if (isGood) this.onAnswer(answer);
  }
}

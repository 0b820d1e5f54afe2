// The Learn page.

import { button, h, show } from "./dom.js";
import { dropZone, joined, replace, slot } from "./files.js";
import { section } from "./form.js";
import { bars, conclusion, outputs, tables, warnings } from "./results.js";
import { deliver, heading } from "./ship.js";
import { pick, set, state, update as keep } from "./state.js";
import { Work } from "./work.js";

const scoring = () => (state.tests?.length ? { ...pick("tests", "scoring"), models: state.scored } : null);
const lesson = () => pick("tests", "scoring", "learning");

function useModel({ model, is_resistance: isResistance }) {
  const ousted = isResistance && state.methods?.resistance;
  const methods = ousted ? { ...state.methods, resistance: undefined } : state.methods;
  replace({ models: joined(state.models, [model]), methods }, `The prediction now uses ${model.name}`, ousted && ` in place of ${ousted}`, ".");
  location.hash = "predict";
}

export function learnPage(page) {
  const [scores, trained] = ["scores", "trained"].map((id) => h("div", { class: "view", id }));
  const invitation = h("p", { class: "invitation" }, "Drop your tank tests here: a table with a row for each hull at each speed.");
  const saving = outputs("scores", scoring);
  const scorer = new Work("learn.score", scores, {
    doing: "Scoring every method…",
    onAnswer(answer) {
      show(scores, h("h2", {}, "The methods on these tests"), conclusion(answer), warnings(answer), bars(answer.bars), saving, tables(answer, "All the tables"));
      saving.refresh();
    },
  });

  const outdated = h("p", { class: "refusal" }, "The tests or the choices have changed since this model was trained.");
  function present({ answer }) {
    const tools = [
      button("Use this model in Predict", () => useModel(answer), { id: "use-model", class: "primary" }),
      button("Save the model", () => deliver(answer.model), { id: "save-model" }),
      button("Save its report", () => deliver(answer.report), { id: "save-training" }),
    ];
    const parts = [conclusion(answer), warnings(answer), h("div", { class: "tools" }, tools), bars(answer.bars)];
    show(trained, h("h2", {}, "Your model"), outdated, parts, tables(answer, "All the training's tables"));
  }

  const train = button("Train a model", () => {
    keep({ training: { lesson: lesson() } });
    trainer.again({ ...lesson(), heading: heading() });
  }, { id: "train", class: "primary" });
  const trainer = new Work("learn.train", trained, {
    doing: "Training…",
    lasts: true,
    onNews(news) {
      // A reload cuts the question short, but the training goes on.
      if (news.unanswered) return;
      const taught = state.training?.lesson ?? lesson();
      if (news.model) set("trained", { answer: news, lesson: taught });
      set("training", news.job && { job: news.job, lesson: taught });
    },
    onAnswer: () => present(state.trained),
  });

  const tests = slot("tests", "Tank tests", { multiple: true, paste: true, sample: () => "trawler_tests.csv" });
  const inputs = [
    tests,
    section("What to score and learn", "scoring", ["target", "ship_type"], { after: slot("scored", "Saved models to score too", { multiple: true }) }),
    section("How to learn", "learning", ["learner", "add_shipped"]),
    train,
  ];
  const results = [invitation, trainer.status, trained, scorer.status, scores];
  page.append(h("div", { class: "inputs" }, inputs), h("div", { class: "results" }, results));
  dropZone(page, tests.take);

  if (state.trained) present(state.trained);
  if (state.training?.job) trainer.resume(state.training.job, { ...state.training.lesson, heading: heading() });
  else delete state.training;

  return function update() {
    const asked = scoring();
    invitation.hidden = Boolean(asked);
    train.disabled = !asked || Boolean(state.training);
    outdated.hidden = JSON.stringify(state.trained?.lesson) === JSON.stringify(lesson());
    if (!asked) show(scores);
    scorer.ask(asked);
  };
}

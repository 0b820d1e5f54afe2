"""What the page can ask for. Each task is a function of a `Request`, which calls `api/` and words the result."""

LANES = {
    "typing": ("form.describe", "form.open_ship", "form.save_ship", "predict.curve"),
    "design": ("predict.tables", "predict.match", "predict.fuel"),
    "analysis": ("trial.analyse", "learn.score"),
    "paper": ("outputs.figures", "outputs.save"),
    "training": ("learn.train",),
}
"""Tasks in one lane wait for each other, and for no others."""

TASKS = {task: lane for lane, tasks in LANES.items() for task in tasks}

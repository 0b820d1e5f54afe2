// Speaking to the server. Nothing here throws: a failure is an answer with an `error`.

const ROOT = new URL("..", import.meta.url);
const GONE = "The program does not answer. Start `powering serve` again, and open the address that it prints.";

async function call(path, options) {
  try {
    const response = await fetch(new URL(path, ROOT), options);
    return await response.json();
  } catch {
    return { answer: { error: GONE, unanswered: true } };
  }
}

/** The answer of a job that has begun. `watch` hears of it while it runs. */
export async function follow(news, watch = () => {}) {
  while (news.job) {
    watch(news);
    news = await call(`jobs/${news.job}`);
  }
  return news.answer ?? { cancelled: true };
}

export const perform = async (task, request, watch) =>
  follow(await call(`tasks/${task}`, { method: "POST", body: JSON.stringify(request) }), watch);

export const cancel = (job) => call(`jobs/${job}`, { method: "DELETE", keepalive: true });

/** A reference to the file as the server now holds it. `kind` says which limit of size holds. */
export async function upload(file, kind = "other") {
  const sent = await call(`files?${new URLSearchParams({ name: file.name, kind })}`, { method: "POST", body: file });
  return sent.answer ?? sent;
}

export async function example(name) {
  const response = await fetch(new URL(`examples/${name}`, ROOT)).catch(() => null);
  return response?.ok ? upload(new File([await response.blob()], name)) : { error: GONE };
}

export const held = ({ file }, method = "GET") => fetch(new URL(`files/${file}`, ROOT), { method }).catch(() => null);

export async function download({ file, name }) {
  const response = await held({ file });
  if (!response?.ok) return { error: response?.status === 404 ? (await response.json()).answer.error : GONE };
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return {};
}

const LIMIT_MB = 2;

/** Why a file is not worth sending, if so. What it holds is for the server to judge. */
export async function fileProblem(file: File | undefined): Promise<string | undefined> {
  if (!file) return 'Choose a task list.';
  if (!/\.(txt|md)$/i.test(file.name)) return 'Choose a file whose name ends in .txt or .md.';
  if (file.size > LIMIT_MB * 1024 * 1024) {
    return `The file is larger than the limit of ${LIMIT_MB} MB.`;
  }
  // Sending a file that the browser can no longer read would look like a network error.
  return file.arrayBuffer().then(
    () => undefined,
    () => 'The file has changed or moved since you chose it. Choose it again.',
  );
}

// Files that are dropped on the page go into its two fields.

/** A guess from the first bytes. It only chooses a field: the checker judges whatever it is given. */
async function looksLikeCertificate(file: File): Promise<boolean> {
  const packed = new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] === 0x1f;
  const reader = (packed ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream()).getReader();
  const { value } = await reader.read();
  await reader.cancel();
  return /"(format"\s*:\s*"quadcert\/|claims"\s*:)/.test(new TextDecoder().decode(value));
}

function fill(input: HTMLInputElement, files: readonly File[]): void {
  if (files.length === 0) return;
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  input.files = transfer.files;
}

/** A file goes to the field that it is dropped on. Several at once, or one dropped elsewhere, are sorted by content. */
export function acceptDrops(certificate: HTMLInputElement, problem: HTMLInputElement, changed: () => void): void {
  const { classList } = document.body;
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    classList.add("dragging");
  });
  document.addEventListener("dragleave", () => classList.remove("dragging"));
  document.addEventListener("drop", async (event) => {
    event.preventDefault();
    classList.remove("dragging");
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    const field = (event.target as Element).closest?.(".field")?.querySelector("input");
    if (field && files.length === 1) fill(field, files);
    else {
      const guesses = await Promise.all(files.map((file) => looksLikeCertificate(file).catch(() => false)));
      const awaited = certificate.files!.length === 0 && field !== problem;
      const k = guesses.includes(true) ? guesses.indexOf(true) : awaited ? 0 : -1;
      if (k >= 0) fill(certificate, files.splice(k, 1));
      fill(problem, files);
    }
    changed();
  });
}

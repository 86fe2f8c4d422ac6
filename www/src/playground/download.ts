/** A name for a file, from the first words of a title. */
export function fileName(title: string, otherwise: string, ending: string): string {
  const words = title.match(/[\p{L}\p{N}]+/gu);
  return (words?.slice(0, 5).join("-").toLowerCase() ?? otherwise) + ending;
}

/** Saves a file with this name. */
export function download(name: string, content: BlobPart): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

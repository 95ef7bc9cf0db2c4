/** The URL if it is http(s) or relative. Any other scheme could run code in the host page. */
export function safeUrl(url: string | undefined): string | undefined {
  try {
    return url && /^https?:$/.test(new URL(url, 'https://relative.invalid').protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}
